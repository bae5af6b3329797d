package org.mfelab.bench.internal.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;

/**
 * The files that a command read, kept so that another process can read the same bytes under the
 * same names. It sits beneath {@link TextFile}, so that no reader can be overlooked, and the copy
 * is of the very bytes that were parsed.
 */
public final class InputFiles {
  private static final String INDEX = "index.json";
  private static final ThreadLocal<InputFiles> IN_FORCE = new ThreadLocal<>();

  private final Map<String, byte[]> contents = new LinkedHashMap<>();
  private final boolean frozen;

  /**
   * A line of the index: the path as the command named it, and its copy's name and digest. Queued
   * jobs depend on these keys.
   */
  record Entry(String path, String copy, String digest) {}

  private InputFiles(boolean frozen) {
    this.frozen = frozen;
  }

  /** Reads from the disk, and keeps what it reads. */
  public static InputFiles recording() {
    return new InputFiles(false);
  }

  /**
   * The same, but the files of a folder count as read already, each under its bare name. So a
   * temporary folder's path does not get into the results, or into the identity of their question.
   */
  public static InputFiles recordingWith(Path folder) {
    InputFiles inputs = recording();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.sorted().toList()) {
        inputs.contents.put(file.getFileName().toString(), Files.readAllBytes(file));
      }
    } catch (IOException e) {
      throw FileErrors.cannot("read", folder, e);
    }
    return inputs;
  }

  /** Reads only what {@link #freezeIn} left in a folder. */
  public static InputFiles frozenIn(Path folder) {
    InputFiles inputs = new InputFiles(true);
    Path index = folder.resolve(INDEX);
    try {
      for (Entry entry : Json.MAPPER.treeToValue(Json.read(index), Entry[].class)) {
        inputs.contents.put(entry.path(), verified(folder.resolve(entry.copy()), entry.digest()));
      }
    } catch (JacksonException e) {
      throw new BadInputException("%s is damaged; submit again", index);
    }
    return inputs;
  }

  private static byte[] verified(Path copy, String digest) {
    try {
      byte[] bytes = Files.readAllBytes(copy);
      if (!Digest.of(bytes).equals(digest)) {
        throw new BadInputException("%s has changed since it was submitted; submit again", copy);
      }
      return bytes;
    } catch (IOException e) {
      throw FileErrors.cannot("read", copy, e);
    }
  }

  /** Does some work, with all that this thread reads through {@link TextFile} passing here. */
  public <T> T during(Supplier<T> work) {
    IN_FORCE.set(this);
    try {
      return work.get();
    } finally {
      IN_FORCE.remove();
    }
  }

  static byte[] bytes(Path file, Supplier<byte[]> fromDisk) {
    InputFiles inputs = IN_FORCE.get();
    if (inputs == null) {
      return fromDisk.get();
    } else if (inputs.frozen && !inputs.contents.containsKey(file.toString())) {
      throw new BadInputException("%s is not among the files submitted; submit again", file);
    }
    return inputs.contents.computeIfAbsent(file.toString(), path -> fromDisk.get());
  }

  public boolean isEmpty() {
    return contents.isEmpty();
  }

  /** Each copy keeps its name if that is free, so that a model still finds the tables beside it. */
  public void freezeIn(Path folder) {
    List<Entry> index = new ArrayList<>();
    Set<String> taken = new HashSet<>(Set.of(INDEX));
    contents.forEach(
        (path, bytes) -> {
          String name = Path.of(path).getFileName().toString().replaceAll("[^\\w.-]", "_");
          String copy = name.substring(Math.max(0, name.length() - 100));
          while (!taken.add(copy.toLowerCase(Locale.ROOT))) {
            copy = (index.size() + 1) + "-" + copy;
          }
          AtomicFile.write(folder.resolve(copy), out -> out.write(bytes));
          index.add(new Entry(path, copy, Digest.of(bytes)));
        });
    AtomicFile.write(folder.resolve(INDEX), Json.pretty(index));
  }
}
