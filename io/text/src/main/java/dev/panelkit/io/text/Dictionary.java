package dev.panelkit.io.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Numbers distinct runs of bytes in the order first seen. For one thread. A short run is its own
 * key, so that looking it up touches memory once: in a shuffled file that decides the speed.
 */
final class Dictionary {
  private static final int SHORT = 7;
  private static final long SPREAD = 0x9e3779b97f4a7c15L;

  private byte[] arena = new byte[256];
  private int[] offsets = new int[17];

  /**
   * Pairs of a key and its code. A key is positive for a short run and a negative hash otherwise.
   */
  private long[] slots = new long[64];

  private int size;

  int code(byte[] bytes, int from, int to) {
    long key = key(bytes, from, to);
    int slot = slot(key);
    for (; slots[slot] != 0; slot = (slot + 2) & (slots.length - 1)) {
      if (slots[slot] == key && (key > 0 || holds((int) slots[slot + 1], bytes, from, to))) {
        return (int) slots[slot + 1];
      }
    }
    slots[slot] = key;
    slots[slot + 1] = size;
    append(bytes, from, to);
    return size - 1;
  }

  private static long key(byte[] bytes, int from, int to) {
    long key = 1;
    if (to - from <= SHORT) {
      for (int at = from; at < to; at++) {
        key = (key << 8) | (bytes[at] & 0xff);
      }
      return key;
    }
    for (int at = from; at < to; at++) {
      key = (key + bytes[at]) * SPREAD;
    }
    return key | Long.MIN_VALUE;
  }

  private int slot(long key) {
    return (int) (((key ^ (key >>> 29)) * SPREAD) >>> 32) & (slots.length - 2);
  }

  private boolean holds(int code, byte[] bytes, int from, int to) {
    return Arrays.equals(arena, offsets[code], offsets[code + 1], bytes, from, to);
  }

  private void append(byte[] bytes, int from, int to) {
    int start = offsets[size];
    if (to - from > arena.length - start) {
      arena =
          Arrays.copyOf(arena, (int) Math.min(Integer.MAX_VALUE, 2L * ((long) start + to - from)));
    }
    System.arraycopy(bytes, from, arena, start, to - from);
    offsets[++size] = start + to - from;
    if (size + 1 == offsets.length) {
      grow();
    }
  }

  private void grow() {
    offsets = Arrays.copyOf(offsets, 2 * size + 1);
    long[] old = slots;
    slots = new long[2 * old.length];
    for (int at = 0; at < old.length; at += 2) {
      if (old[at] != 0) {
        int slot = slot(old[at]);
        while (slots[slot] != 0) {
          slot = (slot + 2) & (slots.length - 1);
        }
        slots[slot] = old[at];
        slots[slot + 1] = old[at + 1];
      }
    }
  }

  /** Takes in another's entries, and gives the code that each now has here. */
  int[] absorb(Dictionary other) {
    int[] codes = new int[other.size];
    for (int code = 0; code < codes.length; code++) {
      codes[code] = code(other.arena, other.offsets[code], other.offsets[code + 1]);
    }
    return codes;
  }

  List<String> texts(TextFile file) {
    List<String> texts = new ArrayList<>(size);
    for (int code = 0; code < size; code++) {
      texts.add(Records.unescape(file.decode(arena, offsets[code], offsets[code + 1])));
    }
    return texts;
  }
}
