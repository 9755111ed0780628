// Charts of one quantity along another: curves, bars and the silhouette plot.

kinds.curve = data => {
  const whole = data.points.every(([x]) => Number.isInteger(x));
  const [first, last] = [data.points[0][0], data.points[data.points.length - 1][0]];
  const margin = first === last ? 1 : 0;
  const marked = 'markX' in data ? {xAxis: data.markX} : 'markY' in data ? {yAxis: data.markY} : null;
  const ys = data.points.map(([, y]) => y);
  // A mark outside the data's range would not be drawn.
  const reach = data.markY > Math.max(...ys) ? {max: data.markY} : data.markY < Math.min(...ys) ? {min: data.markY} : {};
  return {
    grid: grid(),
    tooltip: tooltip(([{value}]) => [`${data.xName}: ${number(value[0])}`, `${data.yName}: ${number(value[1])}`], 'axis'),
    xAxis: valueAxis(data.xName, false, whole ? {minInterval: 1, min: first - margin, max: last + margin} : {}),
    yAxis: valueAxis(data.yName, true, reach),
    series: [{
      type: 'line',
      data: data.points,
      color: ACCENT,
      symbol: 'circle',
      // With showSymbol off, hovering makes ECharts warn on the console.
      symbolSize: data.points.length <= 60 ? 7 : 0,
      markLine: marked ? markLine(marked, data.markLabel) : undefined,
    }],
  };
};

/** Stacked bars. A stack with a cluster takes that cluster's colour. */
kinds.bars = data => ({
  grid: grid(),
  tooltip: tooltip(({name, seriesName, value}) => [`${data.xName}: ${name}`, `${seriesName}: ${number(value)}`]),
  xAxis: categoryAxis(data.labels, {}, axisName(data.xName, false)),
  yAxis: valueAxis(data.yName, true, {scale: false}),
  series: data.stacks.map(stack => ({
    type: 'bar',
    stack: 'all',
    name: stack.name,
    data: stack.values,
    color: 'cluster' in stack ? colourOf(stack.cluster) : ACCENT,
    barCategoryGap: '12%',
  })),
});

/** Each cluster is a band as tall as its share of the rows, with its best-placed rows at the top. */
kinds.silhouette = data => {
  const total = data.groups.reduce((sum, group) => sum + group.size, 0);
  // Bands thinner than a few pixels would blend their colours into mud.
  const thin = data.groups.length > 100;
  const gap = thin ? 0 : (0.1 * total) / data.groups.length;
  let top = 0;
  const bands = data.groups.map(group => {
    const step = group.size / group.values.length;
    const edge = group.values.flatMap((value, at) => [[value, top + at * step], [value, top + (at + 1) * step]]);
    const outline = [[0, top], ...edge, [0, top + group.size]];
    top += group.size + gap;
    return outline;
  });
  const lowest = data.groups.reduce((least, group) => Math.min(least, ...group.values), 0);
  const draw = ({dataIndex, coordSys}, api) => {
    const points = bands[dataIndex].map(point => api.coord(point));
    const {cluster} = data.groups[dataIndex];
    const first = points[0][1];
    const last = points[points.length - 1][1];
    const text = last - first >= 11 ? nameOf(cluster).replace('Cluster ', '') : '';
    return {
      type: 'group',
      children: [
        {type: 'polygon', shape: {points}, style: {fill: thin ? ACCENT : colourOf(cluster)}},
        {type: 'text', style: {text, x: coordSys.x - 6, y: (first + last) / 2, align: 'right', verticalAlign: 'middle', fill: INK}},
      ],
    };
  };
  return {
    grid: grid({left: 28, top: 24}),
    tooltip: tooltip(({dataIndex}) => {
      const group = data.groups[dataIndex];
      return [nameOf(group.cluster), `mean silhouette: ${number(group.mean)}`];
    }),
    xAxis: valueAxis('silhouette', false, {min: Math.floor(lowest * 5) / 5, max: 1}),
    yAxis: {type: 'value', show: false, inverse: true, min: 0, max: top - gap, axisLabel: {show: false}},
    series: [{
      type: 'custom',
      renderItem: draw,
      data: bands.map(outline => outline[0]),
      markLine: markLine({xAxis: data.mean}, `mean ${number(data.mean)}`, 'start'),
    }],
  };
};
