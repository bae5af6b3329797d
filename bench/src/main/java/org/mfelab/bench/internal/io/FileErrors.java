package org.mfelab.bench.internal.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import org.mfelab.core.internal.Text;

/** Says in words what an I/O exception means; many carry only a path. */
public final class FileErrors {
  private FileErrors() {}

  public static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    } else if (failure instanceof AccessDeniedException) {
      return "permission denied";
    } else if (failure instanceof FileAlreadyExistsException) {
      return "a file is in the way";
    } else if (failure instanceof FileSystemException refusal && refusal.getReason() != null) {
      return refusal.getReason();
    }
    return Objects.toString(failure.getMessage(), failure.getClass().getSimpleName());
  }

  public static UncheckedIOException cannot(String verb, Path path, IOException failure) {
    return new UncheckedIOException(
        Text.fill("cannot %s %s: %s", verb, path, reason(failure)), failure);
  }
}
