// Draws each chart from the JSON that follows its element. Names reach the page only as text.
'use strict';
(() => {
  const COLOURS = ['#2563c9', '#e07b00', '#1b9467', '#c9303e', '#7c4dc4', '#8a5a36', '#d456a8',
    '#56626f', '#9a9a12', '#10a3b8'];
  const PANEL_COLOURS = { Control: COLOURS[0], State: COLOURS[1], Definition: COLOURS[4], Input: COLOURS[2] };
  const TARGET = '#1d2530';
  const LIMIT = '#c62828';
  const DAY = 86400000;
  const PANEL = { caption: 36, height: 100 };
  const LANE = { gap: 8, height: 20, letter: 7.5, letters: 20 };

  function short(value) {
    const size = Math.abs(value);
    const rounded = Number(value.toPrecision(6));
    return size !== 0 && (size < 1e-2 || size >= 1e6)
      ? rounded.toExponential().replace('e+', 'e') : String(rounded);
  }

  function span(values) {
    return values.filter(value => value !== null).reduce(
      ([least, greatest], value) => [Math.min(least, value), Math.max(greatest, value)],
      [Infinity, -Infinity]);
  }

  /** Round ends and a round step that just cover the data. Whole numbers get whole steps. */
  function ticks(least, greatest, steps, whole) {
    if (!(greatest - least > 1e-12 * Math.abs(greatest))) {
      return { scale: true, splitNumber: Math.min(steps, 5) };
    }
    if (greatest - least < 1e-5 * Math.abs(greatest)) {
      // Labels could not tell these values apart, and rounding noise would look like switching.
      return ticks(least - 0.01 * Math.abs(least), greatest + 0.01 * Math.abs(greatest), steps, whole);
    }
    const rough = Math.max((greatest - least) / steps, whole ? 1 : 0);
    const power = 10 ** Math.floor(Math.log10(rough));
    const interval = power * [1, 2, 5, 10].find(factor => factor * power >= rough);
    return {
      interval, min: interval * Math.floor(least / interval + 1e-9), max: interval * Math.ceil(greatest / interval - 1e-9),
    };
  }

  function styled(name, gap, axis) {
    return {
      name, nameLocation: 'middle', nameGap: gap, axisLabel: { formatter: short, hideOverlap: true },
      axisLine: { show: false, onZero: false }, axisTick: { show: false },
      splitLine: { show: true, lineStyle: { color: '#e9ecf0' } }, ...axis,
    };
  }

  /** A narrow range of counts, such as cells, gets powers of 2 on a log axis. */
  function axisOf(axis, values, gap, steps = 8) {
    const [least, greatest] = span(values);
    const log = axis.scale === 'log' || (axis.scale === 'automatic' && least > 0 && greatest > 10 * least);
    const doublings = { logBase: 2, min: 2 ** Math.floor(Math.log2(least)) };
    return styled(axis.name, gap, log ? { type: 'log', ...(least >= 1 && greatest < 200 * least && doublings) }
      : { type: 'value', ...ticks(least, greatest, steps, values.every(value => value === null || Number.isInteger(value))) });
  }

  /**
   * Places and names times. With a clock, the axis runs evenly in the zone's winter time, so that an
   * hour that repeats has room; its labels show what the clocks do.
   */
  function timeOf(axis) {
    if (!axis.clock) {
      return { place: x => x, text: short, axis: () => styled(axis.name, 26, { type: 'value', min: axis.from, max: axis.to, splitNumber: 10 }) };
    }
    const { origin, unit, offsets } = axis.clock;
    const shift = Math.min(...offsets.map(([, offset]) => offset));
    const place = t => Math.round(origin + t * unit + shift);
    const local = x => {
      const [, offset] = offsets.filter(([from], i) => i === 0 || from <= x - shift).pop();
      return new Date(x - shift + offset).toISOString().replace(/(:00)?\.000Z$|Z$/, '').split('T');
    };
    const long = (axis.to - axis.from) * unit > 10 * DAY;
    const label = x => {
      const [date, time] = local(x);
      const dated = x % DAY === 0 || time === '00:00';
      return !dated ? time : long && x % DAY === 0 ? date : `${time}\n${date}`;
    };
    return {
      place, text: x => local(x).join(' '),
      axis: () => styled(`${axis.name}, from ${local(place(axis.from)).join(' ')}`, 46, {
        type: 'time', min: place(axis.from), max: place(axis.to), splitNumber: 8,
        axisLabel: { formatter: label, hideOverlap: true, lineHeight: 15 },
      }),
    };
  }

  function categoriesOf(axis, data) {
    const crowded = data.join('  ').length > 56;
    return {
      type: 'category', data, name: axis.name, nameLocation: 'middle', nameGap: crowded ? 50 : 26,
      axisLine: { onZero: false }, axisLabel: { interval: 0, rotate: crowded ? 25 : 0 },
    };
  }

  /** A limit far from the values would flatten them, and is left outside the chart. */
  function heights(chart) {
    const of = limits => chart.series.filter(series => (series.style === 'limit') === limits)
      .flatMap(series => series.y || series.boxes.flat());
    const [least, greatest] = span(of(false));
    const reach = 3 * (greatest - least || Math.abs(greatest) || 1);
    return of(false).concat(chart.covers || [], of(true).filter(y => y !== null && y > least - reach && y < greatest + reach));
  }

  function lineOf(series, place, shows) {
    const marked = series.style.endsWith('marked');
    const limit = series.style === 'limit';
    const data = series.x.map((x, i) => ({ value: [place(x), series.y[i]], name: series.labels ? series.labels[i] : '' }))
      .filter(point => shows(...point.value));
    return {
      type: 'line', data, clip: !marked, z: 3, step: series.style.endsWith('steps') ? 'end' : false,
      showSymbol: marked || data.length === 1, symbol: 'circle', symbolSize: 7,
      lineStyle: { width: limit ? 1.2 : 1.8, type: limit || series.style.startsWith('dashed') ? 'dashed' : 'solid' },
      ...(series.style.startsWith('filled') && { areaStyle: { opacity: 0.14 } }),
      label: { show: Boolean(series.labels), position: [8, -13], formatter: point => point.name },
      labelLayout: { moveOverlap: 'shiftY' },
    };
  }

  function boxesOf(series, colour) {
    return {
      type: 'boxplot', data: series.boxes.map(box => box[0] === null ? [] : box), boxWidth: [4, 36],
      itemStyle: { color: colour + '30', borderColor: colour, borderWidth: 1.4 },
    };
  }

  function seriesOf(chart, colours, place, xAxis, yAxis) {
    const fits = (axis, value) => value !== null && (axis.type !== 'log' || value > 0);
    const shows = (x, y) => fits(xAxis, x) && fits(yAxis, y);
    const names = [...new Set(chart.series.map(series => series.name))];
    return chart.series.map(given => {
      const colour = given.style === 'limit' ? LIMIT : given.name === 'target' ? TARGET
        : colours[names.indexOf(given.name) % colours.length];
      return { name: given.name, color: colour, ...(given.boxes ? boxesOf(given, colour) : lineOf(given, place, shows)) };
    }).filter(drawn => drawn.data.length > 0);
  }

  function tooltip(trigger, textOfX) {
    const formatter = hits => {
      const element = document.createElement('div');
      for (const hit of [].concat(hits)) {
        const numbers = hit.seriesType === 'boxplot' ? hit.value.slice(-5).map(short).join(', ')
          : `${short(hit.value[1])} at ${textOfX(hit.value[0])}`;
        element.appendChild(document.createElement('div')).textContent = `${hit.seriesName} ${hit.name}`.trim() + `: ${numbers}`;
      }
      return element;
    };
    return { trigger, formatter, confine: true };
  }

  function legend(names, more) {
    return { data: names, icon: 'roundRect', itemWidth: 14, itemHeight: 5, top: 0, ...more };
  }

  function chartOption(chart) {
    const boxes = chart.series.some(series => series.boxes);
    const time = timeOf(chart.x);
    const xAxis = boxes ? categoriesOf(chart.x, chart.series[0].categories)
      : 'from' in chart.x ? time.axis() : axisOf(chart.x, chart.series.flatMap(series => series.x), 26);
    const yAxis = axisOf(chart.y, heights(chart), 56);
    const series = seriesOf(chart, COLOURS, time.place, xAxis, yAxis);
    const names = [...new Set(series.map(drawn => drawn.name))];
    const marked = chart.series.every(given => given.style.endsWith('marked'));
    const labelled = chart.series.some(given => given.labels);
    const legendRows = names.length < 2 ? 0 : Math.ceil(names.reduce((sum, name) => sum + name.length + 6, 0) / 64);
    return {
      series, xAxis, yAxis, legend: legend(names, { show: legendRows > 0 }),
      grid: { left: 74, right: labelled ? 76 : 20, top: (labelled ? 24 : 14) + 22 * legendRows, bottom: 18 + xAxis.nameGap },
      tooltip: tooltip(boxes || marked ? 'item' : 'axis', time.text),
    };
  }

  /** From a device's lowest level to its highest, with its name in place of numbers. */
  function laneAxis(lane) {
    const [least, greatest] = span(lane.covers);
    return styled(lane.y.name, 8, {
      type: 'value', min: Math.min(least, 0), max: greatest > 0 || least < 0 ? Math.max(greatest, 0) : 1, nameRotate: 0,
      nameTruncate: { maxWidth: LANE.letter * LANE.letters }, axisLabel: { show: false }, splitLine: { show: false },
    });
  }

  /** Only the last panel labels the time. Long lines get a slider that zooms all panels. */
  function timelineOption(panels, element) {
    const time = timeOf(panels[0].x);
    const height = i => (panels[i].lane ? LANE : PANEL).height;
    const tops = [];
    panels.forEach((panel, i) => tops.push(i === 0 ? PANEL.caption : tops[i - 1] + height(i - 1) + (panel.lane ? LANE.gap : PANEL.caption)));
    const left = Math.max(60, ...panels.filter(panel => panel.lane).map(panel => 16 + LANE.letter * Math.min(LANE.letters, panel.y.name.length)));
    const last = panels.length - 1;
    const xAxis = panels.map((panel, i) => ({ ...time.axis(), gridIndex: i, ...(i < last && { name: '', axisLabel: { show: false } }) }));
    const yAxis = panels.map((panel, i) => ({ ...(panel.lane ? laneAxis(panel) : { ...axisOf(panel.y, heights(panel), 0, 4), name: '' }), gridIndex: i }));
    const series = panels.flatMap((panel, i) =>
      seriesOf(panel, [PANEL_COLOURS[panel.caption.split(':')[0]]], time.place, xAxis[i], yAxis[i])
        .map(drawn => ({ ...drawn, xAxisIndex: i, yAxisIndex: i, ...(panel.lane && { areaStyle: { opacity: 0.55 }, lineStyle: { width: 1 } }) })));
    const zooms = series.some(drawn => drawn.data.length > 500);
    element.style.height = `${tops[last] + height(last) + xAxis[last].nameGap + (zooms ? 52 : 18)}px`;
    return {
      series, xAxis, yAxis,
      grid: panels.map((panel, i) => ({ left, right: 36, top: tops[i], height: height(i), show: Boolean(panel.lane), borderWidth: 0, backgroundColor: '#f4f6f9' })),
      title: panels.map((panel, i) => ({ text: !panel.lane ? panel.caption : i === 0 ? 'Devices' : '', left: left - 5, top: tops[i] - 24, textStyle: { fontSize: 13, color: TARGET } })),
      legend: legend(['target', 'limit'].filter(name => series.some(drawn => drawn.name === name)), { right: 32 }),
      axisPointer: { link: [{ xAxisIndex: 'all' }] },
      dataZoom: zooms ? [{
        type: 'slider', xAxisIndex: panels.map((panel, i) => i), filterMode: 'none', left, right: 36, bottom: 8, height: 18,
        showDataShadow: false, showDetail: false, brushSelect: false,
      }] : [],
      tooltip: tooltip('axis', time.text),
    };
  }

  for (const element of document.querySelectorAll('.chart, .timeline')) {
    const given = JSON.parse(element.nextElementSibling.textContent);
    const option = given.panels ? timelineOption(given.panels, element) : chartOption(given);
    const chart = echarts.init(element, null, { renderer: 'svg' });
    chart.setOption({ animation: false, useUTC: true, ...option });
    new ResizeObserver(() => chart.resize()).observe(element);
  }
})();
