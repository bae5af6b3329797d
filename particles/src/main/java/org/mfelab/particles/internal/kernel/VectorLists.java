package org.mfelab.particles.internal.kernel;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;
import org.mfelab.particles.internal.threads.OrderedWork;

/** {@link Kernel#listMarks} without a branch: each byte of marks is looked up in a table. */
final class VectorLists {
  private static final VectorSpecies<Short> EIGHT = ShortVector.SPECIES_128;

  /** For each byte in turn, eight numbers that start with those of its set bits. */
  private static final short[] SET_BITS = new short[Byte.SIZE << Byte.SIZE];

  static {
    for (int marks = 0; marks < 1 << Byte.SIZE; marks++) {
      for (int rest = marks, at = marks * Byte.SIZE; rest != 0; rest &= rest - 1) {
        SET_BITS[at++] = (short) Integer.numberOfTrailingZeros(rest);
      }
    }
  }

  private final MethodHandle listBytes;

  VectorLists() throws IllegalAccessException {
    listBytes = VectorKernel.loop(MethodHandles.lookup(), "listBytes");
  }

  int list(long[] marks, int firstWord, int endWord, short[] places) {
    try {
      return (int) listBytes.invokeExact(marks, firstWord, endWord, places);
    } catch (Throwable e) {
      throw OrderedWork.unchecked(e);
    }
  }

  private static int listBytes(long[] marks, int firstWord, int endWord, short[] places) {
    int count = 0;
    for (int word = firstWord; word < endWord; word++) {
      long bits = marks[word];
      ShortVector start = ShortVector.broadcast(EIGHT, (short) ((word - firstWord) * Long.SIZE));
      for (int bit = 0; bit < Long.SIZE; bit += Byte.SIZE) {
        int eight = (int) (bits >>> bit) & 0xff;
        ShortVector.fromArray(EIGHT, SET_BITS, eight * Byte.SIZE)
            .add(start)
            .add((short) bit)
            .intoArray(places, count);
        count += Integer.bitCount(eight);
      }
    }
    return count;
  }
}
