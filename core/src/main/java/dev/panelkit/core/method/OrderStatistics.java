package dev.panelkit.core.method;

/**
 * Hoare's selection. A long-run interval asks for the ends of dozens of intervals, and sorting the
 * draws for each is slow. Commons Math's selector cannot order NaN.
 */
final class OrderStatistics {
  private OrderStatistics() {}

  /** The value that sorting would put at a place. It moves the values about. */
  static double at(double[] values, int place) {
    int low = 0;
    int high = values.length - 1;
    while (low < high) {
      double pivot = values[place];
      int left = low;
      int right = high;
      while (left <= right) {
        while (Double.compare(values[left], pivot) < 0) {
          left++;
        }
        while (Double.compare(pivot, values[right]) < 0) {
          right--;
        }
        if (left <= right) {
          double held = values[left];
          values[left++] = values[right];
          values[right--] = held;
        }
      }
      low = right < place ? left : low;
      high = place < left ? right : high;
    }
    return values[place];
  }
}
