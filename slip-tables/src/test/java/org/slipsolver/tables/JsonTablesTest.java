package org.slipsolver.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZonedDateTime;
import java.util.OptionalInt;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.DataTable;

/** JSON as services return it. A and B stand for 10:00 and 11:00 in Berlin, and 1935820800 is A. */
class JsonTablesTest {
  @TempDir Path folder;

  private static String json(String layout) {
    return layout
        .replace("FENCE", "```")
        .replace("'A", "'2031-05-06T10:00")
        .replace("'B", "'2031-05-06T11:00")
        .replace('\'', '"');
  }

  private Reading<DataTable> read(String keys, String layout) throws IOException {
    return new Export(folder, ZonedDateTime.parse("2031-05-06T10:00+02:00[Europe/Berlin]"))
        .read(json(layout), keys == null ? "" : keys, 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          | [{'time': 'A', 'p': 1.5}, {'time': 'B', 'p': 2.5}]
          | {'t': [0, 1], 'p': [1.5, 2.5]}
          | {'time': 'A', 'p': 1.5}~{'time': 'B', 'p': '2.5'}
          | {'meta': {'version': 1}, 'series': [[1935820800000, 1.5], [1935824400000, 2.5], [1935828000000, null]]}
          | {'A': 1.5, 'B': 2.5}
          | FENCEjson~{'A': 1.5, 'B': 2.5}~FENCE
          | [{'validTime': 'A+02:00/PT1H', 'p': 1.5}, {'validTime': 'B+02:00/P1DT2H', 'p': 2.5}]
          column='p' | // saved~[~  {'p': 2.5, 'to': '2031-05-06T12:00', 'from': 'B'},~  {'p': 1.5, 'to': 'B', 'from': 'A'},~]
          column='p' | {'data': [{'end_timestamp': 1935824400000, 'start_timestamp': 1935820800000, 'p': 1.5}, {'end_timestamp': 1935828000000, 'start_timestamp': 1935824400000, 'p': 2.5}]}
          column='p' | {'utc_offset_seconds': 0, 'timezone': 'GMT', 'units': {'p': 'C'}, 'hourly': {'time': ['2031-05-06T08:00', '2031-05-06T09:00'], 'p': [1.5, 2.5], 'q': [null, 1]}, 'daily': {'time': ['2031-05-06'], 'max': [9]}}
          column='p' | {'timezone': 'Europe/London', 'rows': [{'time': '2031-05-06T09:00', 'p': 1.5}, {'time': 'A', 'p': 2.5}]}
          column='p' | [{'utc_offset_seconds': 3600, 'hourly': {'time': ['2031-05-06T09:00', 'A'], 'p': [1.5, 2.5]}}]
          column='today.total' | {'data': {'homes': [{'info': {'today': [{'total': 1.5, 'startsAt': 'A+02:00'}, {'total': 2.5, 'startsAt': 'B+02:00'}], 'tomorrow': [{'total': 9, 'startsAt': 'A+02:00'}]}}]}}
          column='total' | {'current': {'total': 9}, 'today': [{'total': 1.5, 'startsAt': 'A'}, {'total': 2.5, 'startsAt': 'B'}], 'tomorrow': []}
          column='temp' | {'list': [{'dt': 1935820800, 'main': {'temp': 1.5}, 'sky': [{'id': 1}], 'dt_txt': '2031-05-06 08:00:00'}, {'dt': 1935824400, 'main': {'temp': 2.5}, 'sky': [{'id': 2}], 'dt_txt': '2031-05-06 09:00:00'}], 'city': {'timezone': 7200}}
          column='hours.p' | {'days': [{'date': '2031-05-06', 'p': 9, 'hours': [{'time': '10:00:00', 'p': 1.5}, {'time': '11:00:00', 'p': 2.5}]}]}
          column='p' | {'days': [{'hour': [{'time': 'A', 'p': 1.5}]}, {'hour': [{'time': 'B', 'p': 2.5}]}]}
          column='data', where={name='Solar'} | {'unix_seconds': [1935820800, 1935824400], 'types': [{'name': 'Wind', 'data': [9, 9]}, {'name': 'Solar', 'data': [1.5, 2.5]}]}
          column='T.data' | {'timestamps': ['A', 'B'], 'features': [{'parameters': {'T': {'data': [1.5, 2.5]}, 'RR': {'data': [0, 0]}}}]}
          column='state' | [[{'entity_id': 'a', 'state': '1.5', 'last_changed': 'A'}, {'entity_id': 'a', 'state': '2.5', 'last_changed': 'B'}]]
          column='p' | {'columns': ['q', 'p'], 'index': [1935820800000, 1935824400000], 'data': [[9, 1.5], [9, 2.5]]}
          column='p' | {'time': {'0': 'A', '1': 'B'}, 'p': {'0': 1.5, '1': 2.5}}
          column='p' | {'q': {'1935820800000': 9, '1935824400000': 9}, 'p': {'1935820800000': 1.5, '1935824400000': 2.5}}
          column='p' | {'A': {'p': 1.5, 'q': 9}, 'B': {'p': 2.5, 'q': 9}}
          column='p' | [['time', 'p'], ['A', 1.5], ['B', 2.5]]
          column='p' | [{'time': 'A', 'p': 1.5, 'tax': {'p': 9}}, {'time': 'B', 'p': 2.5, 'tax': {'p': 9}}]
          column='p', time='at.local' | [{'at': {'local': 'A', 'other': 'B'}, 'p': 1.5}, {'at': {'local': 'B', 'other': 'A'}, 'p': 2.5}]
          column='p', bridge_gaps=true | [{'time': 'A', 'p': 1.5}, {'time': '2031-05-06T10:20'}, {'time': 'B', 'p': 2.5}]
          """)
  void everyShapeGivesTheSameSeries(String keys, String layout) throws IOException {
    assertThat(Reading.entries(read(keys, layout).read())).containsExactly(0, 1.5, 1, 2.5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          column='p' | {'a': [{'t': 0, 'p': 1}], 'b': {'t': [0], 'p': [1]}} | column = "a.p" or column = "b.p"
          | {'a': [[0, 1]], 'b': [[0, 2]]} | several lists of numbers
          column='prize' | [{'t': 0, 'price': 1}] | did you mean 'price'?
          column='p' | {'error': 'too many requests'} | 'p' is in no list
          column='p' | {'t': [0, 1], 'p': [1, null]} | entry 2, column 'p': a value is missing
          column='p' | {'t': [0, 1, 2], 'p': [1, 2]} | no column of times
          column='p' | [{'t': 0, 'p': 1}, {'t': 1, | not valid JSON
          column='p' | {'time_standard': 'LST', 'p': {'2031050610': 1, '2031050611': 2}} | leaves the zone of the times open
          column='p' | [{'periodEnd': 'A', 'p': 1}, {'periodEnd': 'B', 'p': 2}] | stamp = "end"
          column='p' | [[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]] | nested more than 32 deep
          """)
  void whatIsOpenOrDamagedIsRefusedWithItsCause(String keys, String layout, String message) {
    assertThatThrownBy(() -> read(keys, layout))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[[0, 1], [2.0, 3.5]]",
        "[0, 1, 2, 3.5]",
        "{'a': [0, 2], 'b': [1, 3.5]}",
        "[{'id': 'x', 'a': 0, 'b': 1}, {'id': 'y', 'a': 2, 'b': 3.5}]"
      })
  void aMatrixOrAVectorMayBeJson(String layout) throws IOException {
    Path file = Files.writeString(folder.resolve("m"), json(layout));
    assertThat(
            Reading.load(
                    file,
                    "",
                    "",
                    data -> Reading.entries(data.fileMatrix(OptionalInt.empty(), false)))
                .read())
        .containsExactly(0, 1, 2, 3.5);
  }
}
