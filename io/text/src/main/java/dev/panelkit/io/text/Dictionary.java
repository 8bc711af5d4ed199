package dev.panelkit.io.text;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Numbers distinct runs of bytes in the order first seen. For one thread. */
final class Dictionary {
  private byte[] arena = new byte[256];
  private int[] offsets = new int[17];

  /** Each used slot holds a hash above a code plus one. */
  private long[] slots = new long[32];

  private int size;
  private int latest = -1;

  int code(byte[] bytes, int from, int to) {
    if (latest >= 0 && holds(latest, bytes, from, to)) {
      return latest;
    }
    long mixed = 0;
    for (int at = from; at < to; at++) {
      mixed = (mixed + bytes[at] + 1) * 0x9e3779b97f4a7c15L;
    }
    int hash = (int) (mixed >>> 32);
    int slot = hash & (slots.length - 1);
    for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
      if ((int) (slots[slot] >>> 32) == hash && holds((int) slots[slot] - 1, bytes, from, to)) {
        latest = (int) slots[slot] - 1;
        return latest;
      }
    }
    latest = size;
    slots[slot] = ((long) hash << 32) | (size + 1);
    append(bytes, from, to);
    return latest;
  }

  private boolean holds(int code, byte[] bytes, int from, int to) {
    int start = offsets[code];
    if (offsets[code + 1] - start != to - from) {
      return false;
    }
    for (int i = to - from - 1; i >= 0; i--) {
      if (arena[start + i] != bytes[from + i]) {
        return false;
      }
    }
    return true;
  }

  private void append(byte[] bytes, int from, int to) {
    int start = offsets[size];
    if (to - from > arena.length - start) {
      arena = Arrays.copyOf(arena, (int) Math.min(Integer.MAX_VALUE, 2L * (start + to - from)));
    }
    System.arraycopy(bytes, from, arena, start, to - from);
    offsets[++size] = start + to - from;
    if (size + 1 < offsets.length) {
      return;
    }
    offsets = Arrays.copyOf(offsets, 2 * size + 1);
    long[] old = slots;
    slots = new long[4 * size];
    for (long entry : old) {
      if (entry != 0) {
        int slot = (int) (entry >>> 32) & (slots.length - 1);
        while (slots[slot] != 0) {
          slot = (slot + 1) & (slots.length - 1);
        }
        slots[slot] = entry;
      }
    }
  }

  /** Takes in another's entries, and gives the code that each now has here. */
  int[] absorb(Dictionary other) {
    return IntStream.range(0, other.size)
        .map(code -> code(other.arena, other.offsets[code], other.offsets[code + 1]))
        .toArray();
  }

  List<String> texts(TextFile file) {
    return IntStream.range(0, size)
        .mapToObj(code -> Records.unescape(file.decode(arena, offsets[code], offsets[code + 1])))
        .toList();
  }
}
