package org.slipsolver.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slipsolver.api.BadInputException;
import org.slipsolver.tables.layout.NumberTable;

class NumberTableTest {
  @TempDir Path folder;

  private NumberTable read(String text) throws IOException {
    return NumberTable.read(Files.writeString(folder.resolve("d.csv"), text), OptionalInt.empty());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "t,price\n0,1.234\n1,-0.5",
        "\uFEFFT;PRICE\r\n0;1,234\r\n;\r\n1;-0,5\r\n",
        "sep=;\nt;price\n0;1.234\n1;-0.5\n",
        "2024 prices; hourly\n\nt,price\n0,1.234\n1,\u22120.5\n",
        "t\tprice\nh\tEUR\n0\t1,234\n1\t-0,5\n",
        "# t price\n  0.0e+00   1.234D+00\n  1.0e+00  -5.0D-01\n",
        "t,price\n# measured, 2024\n\"0\",\"1,234\"\n# gap\n\"1\",\"-0,5\"\n"
      })
  void readsTheSameTableHoweverItWasSaved(String text) throws IOException {
    NumberTable table = read(text);
    assertThat(table.rows()).isEqualTo(2);
    assertThat(table.column("price")).hasValue(1);
    assertThat(
            new double[] {
              table.value(0, 0), table.value(0, 1), table.value(1, 0), table.value(1, 1)
            })
        .containsExactly(0, 1.234, 1, -0.5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      O,1.5~1,2 | line 1, column 1: 'O' is not a finite number
      t,v~,1.5~1,2 | line 2, column 1: a value is missing
      t,v~x0 1.5,~1,2 | line 2, column 1: 'x0 1.5' is not
      O.5~1~2 | line 1, column 1: 'O.5' is not
      '0~1~2 | line 1, column 1: ''0' is not
      0,1~#N/A,2~2,3 | line 2, column 1: '#N/A' is not
      #DIV/0!~1 | line 1, column 1: '#DIV/0!' is not
      0;950~1;1,234 | line 2, column 2: '1,234' may have a thousands separator
      0,950~1,"1,234" | line 2, column 2: '1,234' may have
      0;950~1;1.234 | line 2, column 2: '1.234' may have
      0,5;950~1;1.234 | line 2, column 2: '1.234' may have
      "two~lines"~0,1~1,x | line 4, column 2: 'x' is not
      t~0~""~2 | line 3, column 't': a value is missing
      about 1~2~3 | line 1, column 1: 'about 1' is not
      1~2~three | line 3, column 1: 'three' is not
      0,1~2024-01-01 01:00,2 | line 2, column 1: '2024-01-01 01:00' is a date
      v,V~0,1 | line 1: two columns are named 'v'
      0,1~1,2,5~2,3 | line 2: there are 3 values, but 2
      0,1,2~1,5~2,3,4 | line 2, column 3: a value is missing
      a,b,c~0,1,~1,2, | line 2, column 'c': a value is missing
      """)
  void refusesWhatItCouldMisread(String text, String message) {
    assertThatThrownBy(
            () -> {
              NumberTable table = read(text.replace('~', '\n'));
              table.column("v");
              for (int entry = 0; entry < table.rows() * table.columns(); entry++) {
                table.value(entry / table.columns(), entry % table.columns());
              }
            })
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("d.csv, " + message);
  }

  @Test
  void aColumnOfRemarksIsRefusedOnlyWhenItIsUsed() throws IOException {
    NumberTable table = read("t,note,v\n0,checked,5\n1,,6\n");
    assertThat(table.value(1, 2)).isEqualTo(6);
    assertThatThrownBy(() -> table.value(0, 1))
        .hasMessageContaining("line 2, column 'note': 'checked'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2024-03-01T00:00:00Z",
        "2024-03-01 00:00:00+01:00",
        "01.03.2024 00:00",
        "3/1/2024 1:00 AM",
        "2024-03-01",
        "00:15"
      })
  void timestampsAreRefusedOnlyWhenTheyAreUsed(String stamp) throws IOException {
    NumberTable table = read("when,t,v\n" + stamp + ",0,5\n" + stamp + ",1,6\n");
    assertThat(table.value(0, table.column("v").orElseThrow())).isEqualTo(5);
    assertThatThrownBy(() -> table.value(0, 0))
        .hasMessageContaining("line 2, column 'when': '" + stamp + "' is a date or a time");
  }
}
