package dev.panelkit.core.data;

import dev.panelkit.core.Internal;

/** Orders text with its digit runs as numbers: wave9 before wave10. Only equal texts tie. */
@Internal
public final class NaturalOrder {
  private NaturalOrder() {}

  public static int compare(String a, String b) {
    int i = 0;
    int j = 0;
    while (i < a.length() && j < b.length()) {
      if (!isDigit(a, i) || !isDigit(b, j)) {
        int order = Character.compare(a.charAt(i++), b.charAt(j++));
        if (order != 0) {
          return order;
        }
        continue;
      }
      while (isDigit(a, i) && a.charAt(i) == '0') {
        i++;
      }
      while (isDigit(b, j) && b.charAt(j) == '0') {
        j++;
      }
      int order = 0;
      for (; isDigit(a, i) && isDigit(b, j); i++, j++) {
        order = order != 0 ? order : Character.compare(a.charAt(i), b.charAt(j));
      }
      if (isDigit(a, i) || isDigit(b, j)) {
        return isDigit(a, i) ? 1 : -1;
      }
      if (order != 0) {
        return order;
      }
    }
    int order = Integer.compare(a.length() - i, b.length() - j);
    return order != 0 ? order : a.compareTo(b);
  }

  /** The text before its first digit. */
  public static String stem(String text) {
    return text.replaceFirst("(?s)\\d.*", "");
  }

  /** The number that follows a stem and ends the text, or −1. Such numbers order their texts. */
  public static long numberAfter(String stem, String text) {
    int digits = text.length() - stem.length();
    long number = digits > 0 && digits <= 18 && text.startsWith(stem) ? 0 : -1;
    for (int at = stem.length(), end = text.length(); number >= 0 && at < end; at++) {
      int digit = text.charAt(at) - '0';
      number = digit >= 0 && digit <= 9 ? 10 * number + digit : -1;
    }
    return number;
  }

  private static boolean isDigit(String text, int at) {
    return at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9';
  }
}
