// Heat maps: the clusters' profiles and a self-organising map's U-matrix.

const VISIBLE_PROFILES = 40;

function cellBorder(count) {
  return {borderColor: '#fff', borderWidth: count <= 1200 ? 1 : 0};
}

kinds.profile = (data, element) => {
  const cells = cellsOf(data.scores);
  const reach = Math.min(3, Math.ceil(cells.reduce((most, cell) => Math.max(most, Math.abs(cell[2])), 1)));
  const scrolls = data.clusters.length > VISIBLE_PROFILES;
  const slider = {type: 'slider', yAxisIndex: 0, left: 0, width: 14, showDetail: false, showDataShadow: false};
  return {
    grid: grid({left: scrolls ? 32 : 12, right: 48, top: 8, bottom: 8}),
    tooltip: tooltip(({value: [column, row, score]}) => [
      nameOf(data.clusters[row]),
      `${data.features[column]}: ${data.means[row][column]}`,
      `${number(Math.abs(score))} standard deviations ${score < 0 ? 'below' : 'above'} the mean of all rows`,
    ]),
    xAxis: categoryAxis(data.features, data.features.length * 110 > element.clientWidth - 100 ? {rotate: data.features.length > 12 ? 65 : 40, width: 90, interval: 0} : {interval: 0}),
    yAxis: categoryAxis(data.clusters.map(nameOf), {}, {inverse: true}),
    dataZoom: scrolls ? [{...slider, startValue: 0, endValue: VISIBLE_PROFILES - 1}] : [],
    visualMap: colourScale(-reach, reach, DIVERGING),
    series: [{
      type: 'heatmap',
      data: cells,
      progressive: 0,
      itemStyle: cellBorder(Math.min(cells.length, VISIBLE_PROFILES * data.features.length)),
      label: {show: data.features.length <= 6 && data.clusters.length <= 12, formatter: ({value}) => data.means[value[1]][value[0]]},
    }],
  };
};

/** Draws a map's units as squares, darker where `values` is higher. */
kinds.units = (data, element) => {
  const cells = cellsOf(data.values);
  const rows = data.values.length;
  const columns = data.values[0].length;
  const [roomAcross, roomDown] = [element.clientWidth - 110, element.clientHeight - 40];
  const side = Math.min(roomAcross / columns, roomDown / rows);
  const [width, height] = [Math.max(side * columns, 24), Math.max(side * rows, 24)];
  const [lowest, highest] = [Math.min(...data.values.flat()), Math.max(...data.values.flat())];
  return {
    grid: {left: (element.clientWidth - 40 - width) / 2, top: 8, width, height},
    tooltip: tooltip(({value: [column, row, value]}) => [
      `Row ${data.rows[row]}, column ${data.columns[column]} · ${nameOf(data.clusters[row][column])}`,
      `${data.name}: ${number(value)}`,
    ]),
    xAxis: categoryAxis(data.columns),
    yAxis: categoryAxis(data.rows, {}, {inverse: true}),
    visualMap: colourScale(lowest, highest > lowest ? highest : lowest + 1, ['#f7fbff', '#9ecae1', '#3182bd', '#08306b']),
    series: [{type: 'heatmap', data: cells, progressive: 0, itemStyle: cellBorder(cells.length)}],
  };
};
