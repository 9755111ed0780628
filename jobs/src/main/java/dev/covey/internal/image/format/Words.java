package dev.covey.internal.image.format;

import java.nio.ByteBuffer;

/** Unsigned numbers stored in one byte each, or in two with the high byte first. */
final class Words {
  private Words() {}

  static int bytesFor(int largest) {
    return largest <= 0xff ? 1 : 2;
  }

  static byte[] toBytes(char[] words, int width) {
    ByteBuffer out = ByteBuffer.allocate(words.length * width);
    for (char word : words) {
      if (width == 1) {
        out.put((byte) word);
      } else {
        out.putChar(word);
      }
    }
    return out.array();
  }

  static char[] read(ByteBuffer in, int count, int width) {
    char[] words = new char[count];
    for (int index = 0; index < count; index++) {
      words[index] = width == 1 ? (char) Byte.toUnsignedInt(in.get()) : in.getChar();
    }
    return words;
  }
}
