package org.mfelab.bench.internal.io;

import java.util.Optional;
import tools.jackson.databind.JsonNode;

/**
 * A git commit. Results folders hold it as JSON, under these names.
 *
 * @param time the committer's, in seconds since 1970
 * @param modified whether the measured files differed from it
 */
public record Commit(String id, long time, boolean modified) {
  private static final int SHORT = 7;

  public static Optional<Commit> read(JsonNode stored) {
    return stored
        .path("id")
        .stringValueOpt()
        .filter(id -> id.matches("\\p{XDigit}+"))
        .map(
            id ->
                new Commit(
                    id, stored.path("time").asLong(0), stored.path("modified").asBoolean(false)));
  }

  public String label() {
    return id.substring(0, Math.min(SHORT, id.length())) + (modified ? "+" : "");
  }
}
