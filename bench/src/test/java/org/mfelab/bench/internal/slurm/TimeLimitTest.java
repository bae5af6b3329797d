package org.mfelab.bench.internal.slurm;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeLimitTest {
  @ParameterizedTest
  @CsvSource({
    "30, 30",
    "2:30, 3",
    "0:01, 1",
    "2:03:00, 123",
    "1-12, 2160",
    "1-0:30, 1470",
    "1-0:30:01, 1471",
    "0,",
    "0-0:00,",
    "UNLIMITED,"
  })
  void readsEveryFormOfSbatchAndRoundsUp(String text, Long minutes) {
    assertEquals(Optional.ofNullable(minutes), TimeLimit.parse(text).map(TimeLimit::minutes));
  }
}
