package org.mfelab.bench.internal.sweep;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Optional;
import java.util.zip.CRC32C;

/**
 * One file of a store: lines of {@code CHECKSUM KEY SLOT JSON}, appended by a single process. A
 * line counts only if it is whole and its CRC-32C is right, which makes each append atomic.
 */
final class Segment {
  static final String SUFFIX = ".runs";

  private static final int CHECKSUM_LENGTH = 8;
  private static final int LONGEST_LINE = 16 << 20;

  private Segment() {}

  /** A sound line. The slot is a run's number, or a word for another kind of record. */
  record Line(String key, String slot, String json) {
    byte[] encode() {
      String body = key + " " + slot + " " + json;
      return (checksum(body) + " " + body + "\n").getBytes(StandardCharsets.UTF_8);
    }
  }

  /** Hears of each whole line, with its offset; a damaged one is empty. */
  interface Visitor {
    void visit(long offset, Optional<Line> line);
  }

  /** Skips an unfinished last line: its writer is still at it, or was killed. */
  static void scan(Path file, Visitor visitor) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      ByteArrayOutputStream line = new ByteArrayOutputStream();
      byte[] block = new byte[1 << 16];
      long lineOffset = 0;
      long blockOffset = 0;
      for (int size = in.read(block); size >= 0; size = in.read(block)) {
        int start = 0;
        for (int i = 0; i < size; i++) {
          if (block[i] == '\n') {
            line.write(block, start, i - start);
            visitor.visit(lineOffset, decode(line));
            line.reset();
            start = i + 1;
            lineOffset = blockOffset + start;
          }
        }
        if (line.size() < LONGEST_LINE) {
          line.write(block, start, size - start);
        }
        blockOffset += size;
      }
    }
  }

  static Optional<Line> readAt(FileChannel file, long offset) throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    ByteBuffer block = ByteBuffer.allocate(2048);
    while (line.size() < LONGEST_LINE && file.read(block.clear(), offset + line.size()) > 0) {
      int end = 0;
      while (end < block.position() && block.get(end) != '\n') {
        end++;
      }
      line.write(block.array(), 0, end);
      if (end < block.position()) {
        return decode(line);
      }
    }
    return Optional.empty();
  }

  private static Optional<Line> decode(ByteArrayOutputStream bytes) {
    String text = bytes.toString(StandardCharsets.UTF_8).stripTrailing();
    String[] parts = text.split(" ", 4);
    boolean sound =
        parts.length == 4
            && parts[0].length() == CHECKSUM_LENGTH
            && parts[0].equals(checksum(text.substring(CHECKSUM_LENGTH + 1)));
    return sound ? Optional.of(new Line(parts[1], parts[2], parts[3])) : Optional.empty();
  }

  private static String checksum(String body) {
    CRC32C crc = new CRC32C();
    crc.update(body.getBytes(StandardCharsets.UTF_8));
    return HexFormat.of().toHexDigits((int) crc.getValue());
  }
}
