// What every chart shares. The scripts of this folder are joined into one, in the order that Assets lists them.
'use strict';

const page = JSON.parse(document.getElementById('data').textContent);

/** Maps a kind of chart to the function that turns its data and element into ECharts options. */
const kinds = {};

const INK = '#1c2733';
const MUTED = '#5a6877';
const LINE = '#e1e6eb';
const ACCENT = '#0072b2';
const DIVERGING = ['#2166ac', '#92c5de', '#f7f7f7', '#f4a582', '#b2182b'];

function colourOf(cluster) {
  return cluster < 0 ? page.noiseColour : page.colours[cluster % page.colours.length];
}

/** Once the colours run out they repeat with another shape. */
function symbolOf(cluster) {
  return page.symbols[Math.floor(Math.max(cluster, 0) / page.colours.length) % page.symbols.length];
}

function nameOf(cluster) {
  return page.names[cluster] ?? `Cluster ${cluster}`;
}

function number(value) {
  if (typeof value !== 'number') {
    return String(value);
  }
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e15)) {
    return value.toExponential(2);
  }
  return value.toLocaleString('en-US', size >= 1000 ? {maximumFractionDigits: 0} : {maximumSignificantDigits: 4});
}

/** Ticks keep every digit that ECharts chose, since neighbours can differ only in the last. */
function tick(value) {
  const size = Math.abs(value);
  return size !== 0 && (size < 1e-4 || size >= 1e15)
    ? Number(value.toPrecision(12)).toExponential()
    : value.toLocaleString('en-US', {maximumSignificantDigits: 14});
}

/**
 * A tooltip whose content function returns a title and lines. ECharts reads a string as HTML, so this hands it
 * elements, and names from the data stay text.
 */
function tooltip(content, trigger = 'item') {
  return {
    trigger,
    confine: true,
    transitionDuration: 0,
    textStyle: {color: INK, fontSize: 13},
    formatter(hovered) {
      const box = document.createElement('div');
      box.className = 'tip';
      content(hovered).forEach((line, index) => {
        box.appendChild(document.createElement(index === 0 ? 'b' : 'div')).textContent = line;
      });
      return box;
    },
  };
}

function axisName(name, upright) {
  return upright
    ? {name, nameGap: 22, nameTextStyle: {color: MUTED, align: 'left'}}
    : {name, nameLocation: 'middle', nameGap: 28, nameTextStyle: {color: MUTED}};
}

function valueAxis(name, upright, more) {
  return {
    type: 'value',
    scale: true,
    ...axisName(name, upright),
    axisLine: {show: false, onZero: false},
    axisTick: {show: false},
    axisLabel: {color: MUTED, formatter: tick, hideOverlap: true},
    splitLine: {lineStyle: {color: LINE}},
    ...more,
  };
}

function categoryAxis(data, label, more) {
  return {
    type: 'category',
    data,
    axisLine: {show: false},
    axisTick: {show: false},
    axisLabel: {color: MUTED, width: 110, overflow: 'truncate', ...label},
    ...more,
  };
}

function grid(more) {
  return {left: 12, right: 28, top: 42, bottom: 30, containLabel: true, ...more};
}

/** A dashed line across a chart, where `at` is such as {xAxis: 3}. */
function markLine(at, label, position = 'xAxis' in at ? 'end' : 'insideStartTop') {
  return {
    silent: true,
    symbol: 'none',
    precision: -1,
    lineStyle: {color: INK, width: 1.5},
    label: {color: INK, fontWeight: 600, backgroundColor: '#fff', formatter: () => label, position},
    data: [at],
  };
}

/** The colour scale of a heat map whose cells are [column, row, value]. */
function colourScale(min, max, colours, more) {
  return {
    min,
    max,
    dimension: 2,
    right: 0,
    top: 'middle',
    itemWidth: 10,
    text: [number(max), number(min)],
    textStyle: {color: MUTED},
    formatter: number,
    inRange: {color: colours},
    ...more,
  };
}

function cellsOf(rows) {
  return rows.flatMap((values, row) => values.map((value, column) => [column, row, value]));
}
