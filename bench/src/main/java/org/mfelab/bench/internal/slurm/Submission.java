package org.mfelab.bench.internal.slurm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.mfelab.bench.internal.io.BadInputException;
import org.mfelab.bench.internal.io.FileErrors;
import org.mfelab.bench.internal.io.Json;
import org.mfelab.bench.internal.sweep.Batch;
import tools.jackson.core.JacksonException;

/**
 * One job array's share of a sweep, stored as {@code slurm/NAME/plan.json}.
 *
 * @param name the Slurm job name, unique to it; job numbers are reused, so they are not kept
 */
public record Submission(int formatVersion, String name, List<List<Batch>> tasks) {
  private static final int FORMAT_VERSION = 1;

  /** A new submission of the given tasks. */
  public static Submission of(List<List<Batch>> tasks) {
    String unique = UUID.randomUUID().toString().substring(0, 6);
    return new Submission(
        FORMAT_VERSION, "mfe-" + System.currentTimeMillis() + "-" + unique, tasks);
  }

  public static Submission read(Path plan) {
    try {
      Submission submission = Json.MAPPER.treeToValue(Json.read(plan), Submission.class);
      if (submission != null && submission.name() != null && submission.tasks() != null) {
        return submission;
      }
      throw new BadInputException("%s is incomplete; delete its folder", plan);
    } catch (JacksonException e) {
      throw new BadInputException("%s is damaged; delete its folder", plan);
    }
  }

  /** The submissions made from a results folder, oldest first. */
  public static List<Submission> in(Path results) {
    Path root = results.resolve("slurm");
    if (!Files.isDirectory(root)) {
      return List.of();
    }
    try (Stream<Path> folders = Files.list(root)) {
      return folders
          .map(folder -> folder.resolve("plan.json"))
          .filter(Files::exists)
          .sorted()
          .map(Submission::read)
          .toList();
    } catch (IOException e) {
      throw FileErrors.cannot("read", root, e);
    }
  }

  /** Where its plan, scripts and logs are. */
  public Path folder(Path results) {
    return results.resolve("slurm").resolve(name);
  }

  Path plan(Path results) {
    return folder(results).resolve("plan.json");
  }

  String gatherName() {
    return name + "-gather";
  }
}
