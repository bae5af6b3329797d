package org.mfelab.bench.internal.sweep;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mfelab.bench.internal.compare.Course;
import org.mfelab.bench.internal.compare.PdeRecord;
import org.mfelab.bench.internal.compare.RunRecord;
import org.mfelab.bench.internal.io.FileErrors;
import org.mfelab.bench.internal.io.FormatVersion;
import org.mfelab.bench.internal.io.Json;
import org.mfelab.core.Stop;

/**
 * The finished runs in a results folder. Each process appends to a {@link Segment} of its own, so
 * nothing is locked and nothing is overwritten, on any file system. Only positions stay in memory.
 */
public final class RunStore implements AutoCloseable {
  private static final String ROOT = "store";
  private static final Pattern FORMAT_FOLDER = Pattern.compile("v(\\d+)");
  private static final String COURSE = "course-";
  private static final String PDE = "pde";
  private static final String MEANS = "means";
  private static final String FAILURE = "failure";
  private static final String STOP = "stop";
  private static final Pattern NUMBERED = Pattern.compile("(" + COURSE + ")?(\\d{1,8})");
  private static final int OFFSET_BITS = 40;
  private static final int MOST_OPEN_FILES = 64;
  private static final long NANOS_BETWEEN_SYNCS = TimeUnit.SECONDS.toNanos(5);

  private final Path folder;
  private final List<Path> segments = new ArrayList<>();
  private final Map<String, Positions> index = new HashMap<>();
  private final Map<Integer, FileChannel> readers = new HashMap<>();
  private final List<FileChannel> writer = new ArrayList<>(1);
  private long lastSync = System.nanoTime();
  private long damaged;

  /** Where a cell's records are: segment number from 1 and offset in one word, or 0 for none. */
  private static final class Positions {
    private long pde;
    private long means;
    private long failure;
    private long stop;
    private final ByRun runs = new ByRun();
    private final ByRun courses = new ByRun();
  }

  /** A position for each run. */
  private static final class ByRun {
    private static final long[] NONE = new long[0];

    private long[] positions = NONE;

    long get(int run) {
      return run < positions.length ? positions[run] : 0;
    }

    void set(int run, long position) {
      if (run >= positions.length) {
        positions = Arrays.copyOf(positions, run + 1 + run / 2);
      }
      positions[run] = position;
    }
  }

  /** Reads the store of a results folder, which need not exist yet. */
  public RunStore(Path resultsFolder) {
    refuseNewer(resultsFolder);
    folder = resultsFolder.resolve(ROOT).resolve("v" + FormatVersion.CURRENT);
    if (!Files.isDirectory(folder)) {
      return;
    }
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(f -> f.toString().endsWith(Segment.SUFFIX)).sorted().toList()) {
        segments.add(file);
        Segment.scan(
            file,
            (offset, line) -> line.ifPresentOrElse(sound -> note(sound, offset), () -> damaged++));
      }
    } catch (IOException e) {
      throw FileErrors.cannot("read", folder, e);
    }
  }

  /** Refuses a store in a later format, whose runs would pass for missing. */
  public static void refuseNewer(Path resultsFolder) {
    Path root = resultsFolder.resolve(ROOT);
    if (!Files.isDirectory(root)) {
      return;
    }
    try (Stream<Path> folders = Files.list(root)) {
      for (Path each : folders.toList()) {
        Matcher name = FORMAT_FOLDER.matcher(each.getFileName().toString());
        if (name.matches()) {
          FormatVersion.refuseNewer(each, Double.parseDouble(name.group(1)));
        }
      }
    } catch (IOException e) {
      throw FileErrors.cannot("read", root, e);
    }
  }

  private void note(Segment.Line line, long offset) {
    long position = ((long) segments.size() << OFFSET_BITS) | offset;
    Positions cell = index.computeIfAbsent(line.key(), key -> new Positions());
    Matcher numbered = NUMBERED.matcher(line.slot());
    if (line.slot().equals(PDE)) {
      cell.pde = position;
    } else if (line.slot().equals(MEANS)) {
      cell.means = position;
    } else if (line.slot().equals(FAILURE)) {
      cell.failure = position;
    } else if (line.slot().equals(STOP)) {
      cell.stop = position;
    } else if (numbered.matches()) {
      ByRun kind = numbered.group(1) == null ? cell.runs : cell.courses;
      kind.set(Integer.parseInt(numbered.group(2)), position);
    }
  }

  /** The number of records that failed their checksum, and count as never computed. */
  public long damagedRecords() {
    return damaged;
  }

  /** The keys of all cells that have a record. */
  public synchronized Set<String> keys() {
    return Set.copyOf(index.keySet());
  }

  public synchronized boolean hasRun(String key, int run) {
    return positions(key).runs.get(run) != 0;
  }

  synchronized boolean hasCourse(String key, int run) {
    return positions(key).courses.get(run) != 0;
  }

  public synchronized boolean hasPde(String key) {
    return positions(key).pde != 0;
  }

  synchronized boolean hasMeans(String key) {
    return positions(key).means != 0;
  }

  synchronized StoredMeans means(String key) {
    return read(positions(key).means, StoredMeans.class);
  }

  public synchronized RunRecord run(String key, int run) {
    return read(positions(key).runs.get(run), StoreFormat.Run.class).restore();
  }

  synchronized Course course(String key, int run) {
    return read(positions(key).courses.get(run), StoreFormat.RunCourse.class).restore();
  }

  public synchronized PdeRecord pde(String key) {
    return read(positions(key).pde, StoreFormat.Pde.class).restore();
  }

  /** Why the cell failed, if it ever did. It may have succeeded since. */
  public synchronized Optional<String> failure(String key) {
    long position = positions(key).failure;
    return position == 0 ? Optional.empty() : Optional.of(read(position, String.class));
  }

  /** Where the cell's rate ran away, if it did. */
  synchronized Optional<Stop> stop(String key) {
    long position = positions(key).stop;
    return position == 0 ? Optional.empty() : Optional.of(read(position, Stop.class));
  }

  private Positions positions(String key) {
    return Objects.requireNonNullElseGet(index.get(key), Positions::new);
  }

  void putRun(String key, int run, RunRecord record) {
    put(key, Integer.toString(run), StoreFormat.Run.of(record));
  }

  void putCourse(String key, int run, Course course) {
    put(key, COURSE + run, StoreFormat.RunCourse.of(course));
  }

  void putPde(String key, PdeRecord record) {
    put(key, PDE, StoreFormat.Pde.of(record));
  }

  synchronized void putPdeIfAbsent(String key, PdeRecord record) {
    if (!hasPde(key)) {
      putPde(key, record);
    }
  }

  void putMeans(String key, StoredMeans means) {
    put(key, MEANS, means);
  }

  void putStop(String key, Stop stop) {
    put(key, STOP, stop);
  }

  void putFailure(String key, String reason) {
    append(new Segment.Line(key, FAILURE, Json.MAPPER.writeValueAsString(reason)));
  }

  private void put(String key, String slot, Record stored) {
    append(new Segment.Line(key, slot, Json.MAPPER.writeValueAsString(stored)));
  }

  private synchronized void append(Segment.Line line) {
    try {
      if (writer.isEmpty()) {
        Files.createDirectories(folder);
        // The time comes first so that later failures outrank earlier ones.
        Path file =
            folder.resolve(System.currentTimeMillis() + "-" + UUID.randomUUID() + Segment.SUFFIX);
        writer.add(FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE));
        segments.add(file);
      }
      FileChannel out = writer.get(0);
      long offset = out.position();
      ByteBuffer bytes = ByteBuffer.wrap(line.encode());
      // Only a whole line moves the position, so a write that a full disk cut short is written
      // over.
      while (bytes.hasRemaining()) {
        out.write(bytes, offset + bytes.position());
      }
      out.position(offset + bytes.limit());
      note(line, offset);
      if (System.nanoTime() - lastSync > NANOS_BETWEEN_SYNCS) {
        out.force(false);
        lastSync = System.nanoTime();
      }
    } catch (IOException e) {
      throw FileErrors.cannot("write to", folder, e);
    }
  }

  private <T> T read(long position, Class<T> type) {
    int segment = (int) (position >>> OFFSET_BITS) - 1;
    try {
      if (!readers.containsKey(segment)) {
        if (readers.size() == MOST_OPEN_FILES) {
          closeReaders();
        }
        readers.put(segment, FileChannel.open(segments.get(segment)));
      }
      Segment.Line line =
          Segment.readAt(readers.get(segment), position & ((1L << OFFSET_BITS) - 1))
              .orElseThrow(() -> new IOException("it changed while in use"));
      return Json.MAPPER.readValue(line.json(), type);
    } catch (IOException e) {
      throw FileErrors.cannot("read", segments.get(segment), e);
    }
  }

  private void closeReaders() throws IOException {
    for (FileChannel reader : readers.values()) {
      reader.close();
    }
    readers.clear();
  }

  @Override
  public synchronized void close() {
    try {
      closeReaders();
      for (FileChannel out : writer) {
        if (out.isOpen()) {
          out.force(false);
          out.close();
        }
      }
    } catch (IOException e) {
      throw FileErrors.cannot("write to", folder, e);
    }
  }
}
