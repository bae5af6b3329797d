package org.mfelab.reports.internal.page;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mfelab.core.Series;
import org.mfelab.core.internal.Text;

class FigureTest {
  @Test
  void thinningKeepsPeaksJumpsAndEnds() {
    int size = 200_001;
    Series x = Series.generate(size, i -> i == 100_001 ? 100_000 : i);
    Series y =
        Series.generate(size, i -> i == 777 ? 9 : i == 150_003 ? -9 : i <= 100_000 ? i * 1e-5 : 0);
    Curve thin =
        new Figure(
                "f", "", Axis.linear(""), Axis.linear(""), Curve.of("", Curve.Style.LINE, 0, x, y))
            .curves()
            .get(0);
    List<String> points =
        IntStream.range(0, thin.x().size())
            .mapToObj(i -> Text.fill("%s,%s", thin.x().get(i), thin.y().get(i)))
            .toList();
    assertTrue(points.size() < 3000);
    assertTrue(points.containsAll(List.of("0,0", "777,9", "150003,-9", "200000,0")));
    assertEquals("100000,0", points.get(points.indexOf("100000,1") + 1));
  }

  @Test
  void textInACsvCannotBecomeAFormulaAndNumbersKeepEveryBit() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Sheet.of(List.of("=1+1", "a,\"b\""))
        .text("name", text -> text)
        .number("value", text -> text.length() == 4 ? -0.1 - 0.2 : Double.NaN)
        .writeCsv(out);
    assertEquals(
        "name,value\n'=1+1,-0.30000000000000004\n\"a,\"\"b\"\"\",\n",
        out.toString(StandardCharsets.UTF_8));
  }
}
