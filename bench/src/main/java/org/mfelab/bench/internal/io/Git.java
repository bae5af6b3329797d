package org.mfelab.bench.internal.io;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Questions to the git repository around a folder. None of them changes it. */
public record Git(Path folder) {
  /** The checkout whose {@code ./mfe} is running, if one is. */
  public static Optional<Git> ofProduct() {
    return Optional.ofNullable(System.getenv("MFE_CHECKOUT")).map(Path::of).map(Git::new);
  }

  /** The top of the working tree, if the folder lies in one. */
  public Optional<Git> top() {
    return ask("rev-parse", "--show-toplevel").map(top -> new Git(Path.of(top.strip())));
  }

  /** The commit that a revision names. */
  public Optional<Commit> resolve(String revision) {
    return ask("rev-parse", "--verify", "--quiet", "--end-of-options", revision + "^{commit}")
        .flatMap(id -> ask("log", "-1", "--no-show-signature", "--format=%H %ct", id.strip(), "--"))
        .map(line -> line.strip().split(" ", -1))
        .map(words -> new Commit(words[0], Long.parseLong(words[1]), false));
  }

  /** The commit that is checked out, if the folder is the top of a working tree. */
  public Optional<Commit> present() {
    if (!Files.exists(folder.resolve(".git"))) {
      return Optional.empty();
    }
    boolean modified = !ask("status", "--porcelain", "--untracked-files=no").orElse("").isEmpty();
    return resolve("HEAD").map(head -> new Commit(head.id(), head.time(), modified));
  }

  /** The files below the folder, tracked or new, that git does not ignore. */
  public List<String> files() {
    return ask("ls-files", "-z", "--cached", "--others", "--exclude-standard").stream()
        .flatMap(names -> Stream.of(names.split("\0")))
        .filter(name -> !name.isEmpty())
        .toList();
  }

  /** Writes a commit's files as a zip archive, and says whether that worked. */
  public boolean archive(Commit commit, Path zip) {
    return ask("archive", "--format=zip", "--output=" + zip.toAbsolutePath(), commit.id())
        .isPresent();
  }

  /** The commits and their ancestors, parents first; empty unless all are known here. */
  public List<String> ancestry(List<Commit> commits) {
    return ask(Stream.concat(
                Stream.of("rev-list", "--date-order", "--reverse"),
                commits.stream().map(Commit::id))
            .toArray(String[]::new))
        .orElse("")
        .lines()
        .toList();
  }

  /** What git prints, or empty if it fails or is not installed. */
  private Optional<String> ask(String... arguments) {
    List<String> command = new ArrayList<>(List.of("git", "--no-optional-locks"));
    command.addAll(List.of(arguments));
    try {
      Process git =
          new ProcessBuilder(command)
              .directory(folder.toFile())
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      String answer = new String(git.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      return git.onExit().join().exitValue() == 0 ? Optional.of(answer) : Optional.empty();
    } catch (IOException noGit) {
      return Optional.empty();
    }
  }
}
