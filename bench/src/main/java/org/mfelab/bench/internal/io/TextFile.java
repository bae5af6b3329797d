package org.mfelab.bench.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads a text file however it was saved: any common encoding, any line ending. */
public final class TextFile {
  /** The size limit of tables and JSON files, in bytes. */
  public static final int LARGE_LIMIT = 256 << 20;

  private TextFile() {}

  /** What a person typed or pasted, with plain spaces and plain minus signs. */
  public static String readTyped(Path file, int mostBytes) {
    return read(file, mostBytes)
        .replaceAll("[\\uFEFF\\u200B\\u001A]", "")
        .replaceAll("[\\u00A0\\u202F]", " ")
        .replace('−', '-');
  }

  /** The text, with LF line ends and no byte-order mark. */
  public static String read(Path file, int mostBytes) {
    String text = decode(InputFiles.bytes(file, () -> bytes(file, mostBytes)));
    if (text.indexOf(0) >= 0) {
      throw new BadInputException("%s is not a text file; save it as plain text", file);
    }
    return text.replaceFirst("^\\uFEFF", "").replace("\r\n", "\n").replace('\r', '\n');
  }

  private static byte[] bytes(Path file, int mostBytes) {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      boolean tooLarge = Files.size(file) > mostBytes;
      bytes = tooLarge ? new byte[0] : in.readNBytes(mostBytes + 1);
      if (tooLarge || bytes.length > mostBytes) {
        throw new BadInputException(
            "%s is larger than the limit of %s MB; give a smaller file", file, mostBytes >> 20);
      }
    } catch (IOException e) {
      throw new BadInputException("cannot read %s: %s", file, FileErrors.reason(e));
    }
    return bytes;
  }

  /** What matters in our files is ASCII, so zero bytes or a mark give UTF-16 and UTF-32 away. */
  private static String decode(byte[] bytes) {
    int head = bytes.length < 4 ? 0x01010101 : ByteBuffer.wrap(bytes).getInt();
    if (head >>> 16 == 0 || (head & 0xffff) == 0) {
      return new String(bytes, Charset.forName(head >>> 16 == 0 ? "UTF-32BE" : "UTF-32LE"));
    } else if (head >>> 16 == 0xfeff || head >>> 24 == 0) {
      return new String(bytes, StandardCharsets.UTF_16BE);
    } else if (head >>> 16 == 0xfffe || (head & 0xff0000) == 0) {
      return new String(bytes, StandardCharsets.UTF_16LE);
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException legacy) {
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }
}
