package org.slipsolver.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.DataSource;
import org.slipsolver.api.DataTable;
import org.slipsolver.api.Settings;

/**
 * Made-up data in the layouts of real exports. Each row of a test gives the keys beside the file's
 * name, the clock's start in Berlin if there is a clock, and the file, with ~ for a line's end.
 */
class SeriesFileTest {
  /** Held from t = 0 to 2: 1.5 for an hour, then 2.5. */
  private static final double[] EXPECTED = {0, 1.5, 1, 2.5};

  @TempDir Path folder;

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("d.csv"), text.replace('~', '\n'));
  }

  private static String clock(String start) {
    return start == null ? "" : "[clock]\nunit = 'h'\nzone = 'Europe/Berlin'\nstart = " + start;
  }

  private Reading<DataTable> held(String keys, String start, String text) throws IOException {
    return Reading.load(
        write(text), keys == null ? "" : keys, clock(start), data -> data.fileSeries(0, 2, true));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          | | 0,1.5~1,2.5
          | | 0 1.5~1 2.5~Total 4
          | | Made on 1.2.2031~Height: 48~hour;price~0;1,5~1;2,5
          | | lat,lon~48.5,9.25~~hour,price~0,1.5~1,2.5~~Codes~1,good
          | | height,48~t,price~0,1.5~1,2.5
          | | ,t,price~0,0,1.5~1,1,2.5
          column='p' | | time,p,T~0,1.5,-1~1,2.5,5
          column='p' | | time (h),p,t~0,1.5,4~1,2.5,5
          column='p' | | hour,p,T~0,1.5,-1~1,2.5,5
          column='p' | | time,t,p~0,0,1.5~3600,1,2.5
          column='p' | | hour,time (s),p~0,0,1.5~1,3600,2.5
          column='p' | | x,T,p~0,0,1.5~2,1,2.5
          column='p' | | x,T,p~0,20,1.5~1,21,2.5
          | | p,T~1.5,0~2.5,1
          column='p' | | hour,year,month,day,p~0,2031,5,6,1.5~1,2031,5,6,2.5
          column='p' | 2031-05-06T10:00:00 | Datum;Tid (UTC);p~2031-05-06;08:00;1.5~2031-05-06;09:00;2.5
          column='p' | 2031-05-06T10:00:00 | time,p~UTC,EUR~2031-05-06 08:00,1.5~2031-05-06 09:00,2.5
          column='p' | 2031-05-06T10:00:00 | Datum;von;Zeitzone von;bis;p~06.05.2031;08:00;UTC;09:00;1,5~06.05.2031;09:00;UTC;10:00;2,5
          column='p' | 2031-05-06T10:00:00 | time,timezone,p~2031-05-06 09:00,Europe/London,1.5~2031-05-06 10:00,Europe/London,2.5
          column='p' | 2031-05-06T10:00:00 | Hourly data of May in UTC~YEAR,MO,DY,HR,p~2031,5,6,8,1.5~2031,5,6,9,2.5
          column='p' | 2031-05-06T10:00:00 | Times in UTC and local~local_time,p~2031-05-06 10:00,1.5~2031-05-06 11:00,2.5
          column='p' | 2031-05-06T10:00:00 | when,Time Zone,p~2031-05-06 04:00,EDT,1.5~2031-05-06 05:00,EDT,2.5
          column='p' | 2031-05-06T10:00:00 | Source,Time Zone~survey,-8~Year,Month,Day,Hour,p~2031,5,6,0,1.5~2031,5,6,1,2.5
          column='p' | 2031-05-06T10:00:00 | Made at 06:00 UTC~when,p~2031-05-06 10:00,1.5~2031-05-06 11:00,2.5
          column='p' | 2031-05-06T10:00:00 | Year,Month,Day,Time [UTC],p~2031,5,6,08:00,1.5~2031,5,6,09:00,2.5
          column='p' | 2031-05-06T10:00:00 | Date,End,Start,p~2031-05-06,11:00,10:00,1.5~2031-05-06,12:00,11:00,2.5
          column='p' | 2031-05-06T10:00:00 | when,p,UpdateTime~2031-05-06 10:00,1.5,2031-05-05 13:01~2031-05-06 11:00,2.5,2031-05-05 13:02
          column='p' | 2031-05-06T10:00:00 | utc_time,local,p~2031-05-06T08:00Z,2031-05-06T10:00+02,1.5~2031-05-06T09:00Z,2031-05-06T11:00+02,2.5
          column='p', stamp='end' | 2031-05-06T00:00:00 | # STN,YYYYMMDD,HH,p~260,20310506,1,1.5~260,20310506,2,2.5
          column='p' | 2031-10-26T02:00:00+02:00 | Datum;Zeit;p~26.10.2031;2A:00;1,5~26.10.2031;2B:00;2,5
          column='p', stamp='end' | 2031-10-26T02:00:00+02:00 | when,p~26.10.2031 02:00,9~26.10.2031 03:00,1.5~26.10.2031 03:00,2.5
          column='p', stamp='end' | 2031-10-26T02:00:00+02:00 | when,p~26.10.2031 02:00,9~26.10.2031 02:00,1.5~26.10.2031 03:00,2.5
          column='p' | | ,hour,p~0,-1,9~1,0,1.5~2,1,2.5
          column='p' | | Unnamed: 0,p,hours~7,1.5,0~8,2.5,1
          column='p', time=1 | | ,p~0,1.5~1,2.5
          column=3 | | 0,9,1.5~1,9,2.5
          column='p' | | zone,x,p,note~north,0,1.5~north,1,2.5,"a;b",c
          column='p' | | p,EUR~lat,48~t,p~0,1.5~1,2.5
          column='p' | | p~t,p,wind~h,EUR,m/s~-2,-~n/a,n/a~0,1.5,~1,2.5,1,204~2,n/e~2,n/e~Min,1.5
          column='p' | | t,p~0,1.5~t,p~1,2.5~~p: price~Agency, 2031
          column='p' | | # t p~0 1.5~# checked p~1 2.5
          column='p' | | t,p~1,2.5~0,1.5~-1,
          column='P' | | t,p,P~0,9,1.5~1,9,2.5
          column='p' | | t;p;load~0;1,500;1.204,35~1;2,500;-
          column='p', decimal='.' | | t;p~0;1.500~1;2.500
          column='p' | | when,t,p~03/04/2031 00:00,0,1.5~03/04/2031 01:00,1,2.5
          column='p' | | time,p,t~1935792000,1.5,0~1935795600,2.5,1
          column='p', bridge_gaps=true | | t,p~0,1.5~0.5,unavailable~0.7,-999~1,2.5
          column='p', stamp='end' | | t,p~1,1.5~2,2.5~3,-
          column='p', where={area='N'} | | t,area,p~0,N,1.5~0,S,9~1,N,2.5~1,S,9
          column='p' | 2031-05-06T10:00:00 | t,when,p~9,2031-05-06 10:00,1.5~10,2031-05-06 11:00,2.5
          column='p' | 2031-05-06T10:00:00 | t,p~0,1.5~1,2.5
          | 2031-05-06T10:00:00 | ,0~2031-05-06 10:00:00+02:00,1.5~2031-05-06 11:00:00+02:00,2.5
          | 2031-05-06T10:00:00 | 06.05.2031;10:00;1,5~06.05.2031;11:00;2,5
          column='Price' | 2031-03-30T01:00:00 | "MTU (CET/CEST)","Price [EUR/MWh]","Currency"~"30.03.2031 01:00 - 30.03.2031 02:00","1.5"~"30.03.2031 02:00 - 30.03.2031 03:00",""~"30.03.2031 03:00 - 30.03.2031 04:00","2.5"
          column='p' | 2031-10-26T02:00:00+02:00 | "MTU (CET/CEST)",Area,p~26/10/2031 02:00:00 (CEST) - 26/10/2031 02:00:00 (CET),BZN,1.5~26/10/2031 02:00:00 (CET) - 26/10/2031 03:00:00,BZN,2.5
          column='p' | 2031-05-06T10:00:00 | MTU (UTC),p~06.05.2031 08:00 - 06.05.2031 09:00,1.5~06.05.2031 09:00 - 06.05.2031 10:00,2.5
          column='p' | 2031-05-06T11:00:00 | Start date;End date;p;load~May 6, 2031 11:00 AM;May 6, 2031 12:00 PM;1.50;1,204.35~May 6, 2031 12:00 PM;May 6, 2031 1:00 PM;2.50;-
          column='p' | 2031-10-26T02:00:00+02:00 | Datum;Anfang;Ende;p~26.10.2031;02:00;02:00;1,5~26.10.2031;02:00;03:00;2,5
          column='p' | 2031-10-26T02:00:00+02:00 | Delivery Start (CET);Delivery End (CET);p~26.10.2031 02:00:00;26.10.2031 02:00:00;1.5~26.10.2031 02:00:00;26.10.2031 03:00:00;2.5
          column='p' | 2031-05-06T10:00:00 | Fra;Til;p~06.05.2031 10:00;06.05.2031 11:00;1,5~06.05.2031 11:00;06.05.2031 12:00;2,5
          column='SYS' | 2031-05-15T23:00:00 | Prices,,~,Hours,SYS~15-05-2031,23 - 00,"1,5"~16-05-2031,00 - 01,"2,5"~Min,,"1,5"
          column='p' | 2031-05-06T10:00:00 | HourUTC;HourDK;p~2031-05-06 09:00;2031-05-06 11:00;2,5~2031-05-06 08:00;2031-05-06 10:00;1,5
          column='temp' | 2031-05-06T10:00:00 | latitude,utc_offset_seconds,timezone~48.5,0,GMT~~time,temp (°C)~2031-05-06T08:15,9~~time,temp (°C),rain~2031-05-06T08:00,1.5,0~2031-05-06T09:00,2.5,NaN~~time,max~2031-05-06,9
          column='T2m' | 2031-05-06T10:00:00 | Latitude (degrees): 48.5~month,year~1,2029~2,2031~time(UTC),T2m,G(h)~20330430:2300,9,0~20310506:0800,1.5,0~20310506:0900,2.5,0~~T2m: 2-m air temperature~Agency (c), 2001-2031
          column='TT', zone='UTC' | 2031-05-06T10:00:00 | STATIONS_ID;MESS_DATUM;QN;TT;eor~  44;2031050607; 3;-999;eor~  44;2031050608; 3; 1.5;eor~  44;2031050609; 3; 2.5;eor
          column='state', where={entity_id='a'} | 2031-05-06T10:00:00 | entity_id,state,last_changed~a,unavailable,2031-05-06T07:00:00.000Z~a,1.5,2031-05-06T08:00:00.000Z~a,2.5,2031-05-06T09:00:00.000Z~b,on,2031-05-06T08:30:00.000Z
          column='p' | 2031-05-06T10:00:00 | id,p,timestamp~1,1.5,1935820800~2,2.5,1935824400
          column='p' | 2031-05-06T10:00:00 | Time,p~1935820800000,1.5~1935824400000,2.5
          column='p', format='excel' | 2031-05-06T12:00:00 | Time,p~47974.5,1.5~47974.541666667,2.5
          column='p' | 2031-05-06T10:00:00 | YEAR,MO,DY,HR,p~2031,5,6,10,1.5~2031,5,6,11,2.5
          column='p', stamp='end' | 2031-05-06T00:00:00 | Date,Hour,p~20310506,1,1.5~20310506,2,2.5
          column='p', time=['d', 'h'] | 2031-05-06T23:00:00 | h,d,p~22:00,2031-05-06,9~23:00,,1.5~24:00,,2.5
          column='p' | 2031-05-06T23:00:00 | when,p~06.05.31 23:00,1.5~07.05.31,2.5
          column='p' | 2031-05-06T10:00:00 | made,valid,p~2031-05-06 06:00,2031-05-06 10:00,1.5~2031-05-06 06:00,2031-05-06 11:00,2.5
          column='p' | 2031-05-06T10:00:00 | when,p~2031-05-06 09:00-10:00,9~2031-05-06 10:00-11:00,1.5~2031-05-06 11:00-12:00,2.5
          column='p' | 2031-05-06T10:00:00 | when,p~2031-05-06 02:00-05:00,9~2031-05-06 03:00-05:00,1.5~2031-05-06 04:00-05:00,2.5
          column='p' | 2031-04-03T00:00:00 | when,p~03/04/2031 00:00,1.5~03/04/2031 01:00,2.5~03/04/2031 02:00,-~13/04/2031 00:00,9
          column='p', format='month-first' | 2031-03-04T00:00:00 | when,p~3/4/2031 12:00 AM,1.5~3/4/2031 1:00 AM,2.5
          column='p', format='dd/MM/yyyy HH:mm' | 2031-04-03T00:00:00 | when,p~03/04/2031 00:00,1.5~03/04/2031 01:00,2.5
          column='p', format='%m/%d/%Y %I:%M %p' | 2031-03-04T00:00:00 | when,p~03/04/2031 12:00 am,1.5~03/04/2031 01:00 am,2.5
          column='p', format='M/d/yy h:mm a' | 2031-03-04T00:00:00 | when,p~3/4/31 12:00 AM,1.5~3/4/31 1:00 AM,2.5
          """)
  void everyLayoutGivesTheSameSeries(String keys, String start, String text) throws IOException {
    assertThat(Reading.entries(held(keys, start, text).read()))
        .containsExactly(EXPECTED, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          column='p' | | t,p~0,1.5~1,~2,3 | line 3, column 'p': a value is missing
          column='p' | | t,p~0,1.5~1~2,3 | line 3, column 'p': a value is missing
          column='p', missing=[-999] | | t,p~0,-999~1,2 | line 2, column 'p': '-999' stands for a missing value
          column='p' | 2031-05-06T10:00:00 | when,p~2031-05-06 10:00,-999~2031-05-06 11:00,2 | '-999' stands for a missing value
          column='p', stamp='end' | 2031-10-26T02:00:00+02:00 | when,p~26.10.2031 02:00,9~26.10.2031 03:00,1~26.10.2031 04:00,2 | passes that hour once
          column='p' | | t,p~0,1.5~l,2~2,3 | line 3, column 't': 'l' is not
          column='p' | | t,p~0,1~1,2~1.5x,3 | line 4, column 't': '1.5x' is not
          column='p' | | t,p~0,1~11,2~2,3~3,4 | line 4: times must increase
          column='p' | | t,p~0,1~0,1~1,2~2,3 | line 3: times must increase
          column='p' | | t,p~0,1,5~1,2 | line 2: there are 3 fields, but 2 columns
          column='p' | | t p~1 0 1.5~2 1 2.5 | but must cover
          column='p' | | t p~0 7 1.5~1 8 2.5 | line 2: there are 3 fields, but 2 columns
          column='p' | | t;p~0;1.500~1;2.500 | line 2, column 'p': '1.500' may have a thousands separator
          column='p' | | ,p~0,1.5~1,2.5 | row index of pandas
          column='p' | | ,wind,p~0,0,1.5~1,1,2.5 | row index of pandas
          column='p' | | p,wind,sun~1.5,0,0~2.5,1,1 | no column is headed t or time
          column='p' | | time,wind,p~first,0,1~second,1,2 | line 2, column 'time': 'first' is not
          column='p' | | ,T,p~0,20,1~1,21,2 | row index of pandas
          column='p', bridge_gaps=true | | t,p~0,~1, | no row has a value
          column='p' | | <?xml version="1.0"?><p>1</p> | this is XML
          column=3 | 2031-05-06T00:00:00 | 2031-05-06,00,1~2031-05-06,01,2 | time = [1, 2]
          column='prize' | | t,price~0,1~1,2 | did you mean 'price'?
          column='prize' | | 7,Station,52.5,13.4~t,price~0,1~1,2~2,3 | did you mean 'price'?
          column='p' | | t,p,p~0,1,2~1,1,2 | two columns are named 'p'
          column='p' | | t,p~0,1~1,2~~t,p,q~0,3,0~1,4,0 | two tables
          | | t,p,q~0,1,2~1,1,2 | choose one, such as column = "p"
          column='p' | | id,t,p~a,-1,1~b,-0.5,2~b,3,2~c,-2,2 | several series
          column='p' | | t,p~0.5,1~1.5,2 | the data cover 0.5 to 2.5
          column='p' | | when,p~2031-05-06 10:00,1~2031-05-06 11:00,2 | [clock]
          column='p' | | ID;MESS_DATUM;p~44;2031050608;1~44;2031050609;2 | [clock]
          column='p' | | time,p~1935820800,1~1935824400,2 | [clock]
          column='p' | 2031-04-03T00:00:00 | when,p~03/04/2031 00:00,1~03/04/2031 01:00,2 | line 2, column 'when': '03/04/2031 00:00' may have the day or the month first
          column='p' | 2031-04-13T00:00:00 | when,p~13/04/2031 00:00,1~04/13/2031 01:00,2 | has the month first, but
          column='p' | 2031-05-06T10:00:00 | when,p~10:00,1~11:00,2 | have no date
          column='p' | 2031-05-06T10:00:00 | when,p~2031-05-07 10:00,1~2031-05-07 11:00,2 | must cover 2031-05-06T10:00:00+02:00 to
          column='p' | 2031-05-06T10:00:00 | when,p~2031-05-06 10:00,1~2031-05-36 11:00,2~2031-05-06 12:00,2 | line 3, column 'when': '2031-05-36 11:00' is no date
          column='p' | 2031-05-06T10:00:00 | when,p~06.05.2031 10:00 - 11:00,1~06.05.2031 12:00 - 13:00,2 | values are missing from 2031-05-06T11:00
          column='p' | 2031-05-06T10:00:00 | a,b,p~2031-05-06 10:00,2031-05-06 07:00,1~2031-05-06 11:00,2031-05-06 08:00,2 | both column 'a' and column 'b'
          column='p' | 2031-05-06T10:00:00 | Interval End,p~2031-05-06 10:00,1~2031-05-06 11:00,2 | stamp = "end"
          column='p' | 2031-05-06T01:00:00 | Date,Hour,p~2031-05-06,1,1~2031-05-06,2,2 | stamp = "end"
          column='p' | 2031-03-30T01:00:00 | when,p~30.03.2031 01:00,1~30.03.2031 02:00,2~30.03.2031 03:00,3 | line 3, column 'when': the clocks of Europe/Berlin skip
          column='p' | 2031-10-26T01:00:00 | when,p~26.10.2031 01:00,1~26.10.2031 02:00,2~26.10.2031 03:00,3 | passes that hour once
          column='p', format='soon' | 2031-05-06T10:00:00 | when,p~2031-05-06 10:00,1 | format: must be
          """)
  void whatCouldBeMisreadIsRefusedWithItsCause(
      String keys, String start, String text, String message) {
    assertThatThrownBy(() -> held(keys, start, text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  /** The JDK writes quarter hours around both clock changes; each value is its own time t. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "yyyy-MM-dd'T'HH:mm:ssXXX",
        "yyyy-MM-dd HH:mm:ss.SSSZ",
        "yyyy-MM-dd'T'HH:mmXXX'['VV']'",
        "yyyy-MM-dd HH:mm:ss zzz",
        "yyyy/MM/dd H:mm",
        "dd.MM.yyyy HH:mm",
        "d.M.yy, H.mm",
        "dd-MM-yyyy;HH:mm",
        "M/d/yyyy h:mm:ss a",
        "HH:mm dd/MM/yyyy",
        "yyyyMMddHHmm",
        "yyyyMMdd'T'HHmmss",
        "yyyyMMdd:HHmm",
        "yyyyMMdd;HHmm",
        "EEE, d MMM yyyy HH:mm:ss O",
        "MMMM d, yyyy;h:mm a",
        "dd-MMM-yy HH:mm"
      })
  void bothClockChangesWorkInEverySpellingAndDirection(String pattern) throws IOException {
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.US);
    for (String day : List.of("2031-03-29", "2031-10-25")) {
      ZonedDateTime start =
          ZonedDateTime.parse(day + "T20:00Z").withZoneSameInstant(ZoneId.of("Europe/Berlin"));
      List<String> rows = new ArrayList<>();
      for (int k = -2; k < 40; k++) {
        rows.add(format.format(start.plusMinutes(15L * k)) + ";" + k / 4.0);
      }
      for (int direction = 0; direction < 2; direction++) {
        String header = pattern.contains(";") ? "date;time;value~" : "time;value~";
        double[] read =
            Reading.load(
                    write(header + String.join("~", rows)),
                    "",
                    clock(day + "T20:00:00Z"),
                    data -> Reading.entries(data.fileSeries(0, 9, false)))
                .read();
        assertThat(read)
            .containsExactly(IntStream.range(0, 74).mapToDouble(k -> (k >> 1) / 4.0).toArray());
        Collections.reverse(rows);
      }
    }
  }

  /** A typical year takes each month from another year, so February does not follow January. */
  @Test
  void aBreakInEvenStepsIsAGapAndMattersOnlyWhereItIsNeeded() throws IOException {
    String text =
        "time,p~20090131:2000,1~20090131:2100,1~20090131:2200,1~20090131:2300,1"
            + "~20150201:0000,2~20150201:0100,2~20150201:0200,2~20150201:0300,2";
    assertThat(held(null, "2009-01-31T22:00:00", text).read().rows()).isEqualTo(2);
    assertThatThrownBy(() -> held(null, "2009-01-31T23:00:00", text))
        .hasMessageContaining("line 5, column 'p': values are missing from 2009-02-01T00:00");
    assertThatThrownBy(() -> held("bridge_gaps=true", "2009-01-31T23:00:00", text))
        .hasMessageContaining("year = \"any\"");
    String gap = text.replace("20150201:0", "20090201:1");
    assertThat(held("bridge_gaps=true", "2009-01-31T23:00:00", gap).read().rows()).isEqualTo(1);
  }

  @Test
  void thousandsSeparatorsAreReadWhereTheFileShowsWhatTheyAre() throws IOException {
    for (String text : List.of("0;1.204,5~1;2.500", "0;1,204.5~1;2,500", "0;1 204,5~1;2'500")) {
      assertThat(Reading.entries(held(null, null, text).read()))
          .containsExactly(0, 1204.5, 1, 2500);
    }
  }

  @Test
  void theValueThatStartsAtTheVeryEndIsKeptForATerminalCost() throws IOException {
    assertThat(Reading.entries(held(null, null, "0,1~1,2~2,3~3,4").read()))
        .containsExactly(0, 1, 1, 2, 2, 3);
  }

  @Test
  void aLaterStartReadsLaterRowsAndSaysWhich() throws IOException {
    String text =
        "Prices~day,at,p~06.05.2031,10:00,-~06.05.2031,11:00,1~06.05.2031,12:00,2~06.05.2031,13:00,3";
    assertThat(held("column='p'", "2031-05-06T11:30:00", text).sources())
        .containsExactly(
            new DataSource(
                "data",
                folder.resolve("d.csv"),
                Optional.empty(),
                List.of("day", "at"),
                List.of("p"),
                4,
                6,
                OptionalDouble.of(-0.5),
                OptionalDouble.of(2.5),
                List.of(),
                "times in Europe/Berlin, the clock's zone, as the file names none; each value counts from its stamp up to the next"));
  }

  @Test
  void stampsWithOffsetsNeedAClockThatKnowsItsOwn() throws IOException {
    Path file = write("2031-05-06T10:00Z,1~2031-05-06T11:00Z,2");
    assertThatThrownBy(
            () ->
                Reading.load(
                    file,
                    "",
                    "[clock]\nunit='h'\nstart=2031-05-06T10:00:00",
                    data -> data.fileSeries(0, 2, true)))
        .hasMessageContaining("add a zone to [clock]");
  }

  @Test
  void nodesAreAllTheTimesOfAFile() throws IOException {
    Path stamps = write("when,p~2031-03-30 01:00,1~2031-03-30 02:00,~2031-03-30 03:30,2~Total,3");
    assertThat(Reading.load(stamps, "", clock("2031-03-30T00:00:00"), Settings::fileTimes).read())
        .containsExactly(1, 2.5);
    for (String damaged :
        List.of(
            "O.5~1~2",
            "NaN~1~2",
            "t~n/a~1~2",
            "t~\"\"~1~2",
            "t~about 0~1~2",
            "0~1~two",
            "0~1~1",
            "0,5~1,5")) {
      assertThatThrownBy(() -> Reading.load(write(damaged), "", "", Settings::fileTimes))
          .as(damaged)
          .isInstanceOf(BadInputException.class);
    }
  }

  @ParameterizedTest
  @CsvSource({"2031-03-30, 23", "2031-10-26, 25", "2031-05-06, 24"})
  void hoursThatAreNumberedThroughTheDayCountWhatHasElapsed(String day, int hours)
      throws IOException {
    StringBuilder text = new StringBuilder("Date,Hour,p");
    IntStream.rangeClosed(1, hours)
        .forEach(hour -> text.append("~" + day + "," + hour + "," + hour));
    assertThat(
            Reading.load(
                    write(text.toString()),
                    "column='p', stamp='end'",
                    clock(day),
                    data -> Reading.entries(data.fileSeries(0, hours, true)))
                .read())
        .containsExactly(IntStream.range(0, 2 * hours).mapToDouble(k -> k / 2 + k % 2).toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          | t,p~0,-999~1,2 | missing=[] | line 2, column 'p': '-999' was read as a number
          2031-05-06T10:00:00 | time,p~20310506:1000,-998~20310506:1100,2 | zone='+02:00' | PVGIS or DWD
          2031-05-06T10:00:00 | MESS_DATUM,p~2031050610,-998~2031050611,2 | zone='+02:00' | PVGIS or DWD
          """)
  void aDoubtIsAWarningUntilAKeySettlesIt(String start, String text, String key, String warning)
      throws IOException {
    Reading<DataTable> doubted = held(null, start, text);
    Reading<DataTable> settled = held(key, start, text);
    assertThat(doubted.sources().get(0).warnings()).singleElement().asString().contains(warning);
    assertThat(settled.sources().get(0).warnings()).isEmpty();
    assertThat(Reading.entries(doubted.read())).containsExactly(Reading.entries(settled.read()));
  }
}
