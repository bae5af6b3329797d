package org.mfelab.bench.internal.io;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** Writes a file so that readers see the old content or the new, and never a part. */
public final class AtomicFile {
  private static final String DRAFT_SUFFIX = ".draft";
  private static final Pattern DRAFT_NAME =
      Pattern.compile("\\.[0-9a-f-]{36}" + Pattern.quote(DRAFT_SUFFIX));

  private AtomicFile() {}

  /** Produces a file's bytes. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Whether this is a {@link Draft}'s file, and no user's that merely ends alike. */
  public static boolean isDraft(Path file) {
    return DRAFT_NAME.matcher(file.getFileName().toString()).matches();
  }

  public static void write(Path file, String text) {
    write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  /** Creates missing folders on the way. */
  public static void write(Path file, Content content) {
    try (Draft draft = new Draft(file)) {
      content.writeTo(draft.out());
      draft.publish();
    } catch (IOException e) {
      throw FileErrors.cannot("write", file, e);
    }
  }

  /** In place of {@code File.deleteOnExit}, which never forgets a name in a JVM that lives long. */
  private static final class Unfinished {
    static final Set<Path> DRAFTS = ConcurrentHashMap.newKeySet();

    static {
      Runtime.getRuntime()
          .addShutdownHook(new Thread(() -> DRAFTS.forEach(draft -> draft.toFile().delete())));
    }
  }

  /** A file on its way. Closing it before it is published leaves nothing. */
  public static final class Draft implements Closeable {
    private final Path file;
    private final Path draft;
    private final OutputStream out;
    private boolean watched;

    /** Creates missing folders on the way. */
    public Draft(Path file) throws IOException {
      this.file = file;
      draft = file.resolveSibling("." + UUID.randomUUID() + DRAFT_SUFFIX);
      Path folder = file.toAbsolutePath().getParent();
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      out = new BufferedOutputStream(Files.newOutputStream(draft));
    }

    /** For one that takes long to write: Ctrl-C then leaves nothing either. */
    public Draft removedAtExit() {
      Unfinished.DRAFTS.add(draft);
      watched = true;
      return this;
    }

    public OutputStream out() {
      return out;
    }

    public void publish() throws IOException {
      out.close();
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void close() throws IOException {
      try {
        out.close();
      } finally {
        Files.deleteIfExists(draft);
        if (watched) {
          Unfinished.DRAFTS.remove(draft);
        }
      }
    }
  }
}
