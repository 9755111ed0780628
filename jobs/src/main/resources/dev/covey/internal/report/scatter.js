// The scatter plot: one series for each cluster, so that the legend hides a cluster with its ellipse and label.

const ELLIPSE_STEPS = 72;
const MOST_CENTRE_LABELS = 60;

/** The outline two standard deviations around a mean, through the Cholesky factor of the covariance. */
function ellipse({x, y, xx, xy, yy}) {
  const a = Math.sqrt(xx);
  const b = a > 0 ? xy / a : 0;
  const c = Math.sqrt(Math.max(0, yy - b * b));
  return Array.from({length: ELLIPSE_STEPS + 1}, (unused, step) => {
    const angle = (2 * Math.PI * step) / ELLIPSE_STEPS;
    return [x + 2 * a * Math.cos(angle), y + 2 * (b * Math.cos(angle) + c * Math.sin(angle))];
  });
}

function centreLabel(group) {
  return {
    silent: true,
    symbol: 'circle',
    symbolSize: 20,
    itemStyle: {color: '#fff', borderColor: colourOf(group.cluster), borderWidth: 2, opacity: 0.92},
    label: {color: INK, fontSize: 11, fontWeight: 600, formatter: () => nameOf(group.cluster).replace('Cluster ', '')},
    data: [{coord: group.centre}],
  };
}

kinds.scatter = data => {
  const count = data.groups.reduce((sum, group) => sum + group.points.length, 0);
  const labelled = data.groups.length <= MOST_CENTRE_LABELS;
  const points = data.groups.map(group => ({
    type: 'scatter',
    name: nameOf(group.cluster),
    data: group.points.map(point => point.slice(0, 2)),
    symbol: symbolOf(group.cluster),
    symbolSize: count > 1500 ? 5.5 : 8,
    itemStyle: {color: colourOf(group.cluster), opacity: group.cluster < 0 ? 1 : 0.8},
    z: group.cluster < 0 ? 1 : 2,
    markPoint: labelled && group.centre ? centreLabel(group) : undefined,
  }));
  const ellipses = data.groups.filter(group => group.ellipse).map(group => ({
    type: 'line',
    name: nameOf(group.cluster),
    data: ellipse(group.ellipse),
    silent: true,
    showSymbol: false,
    lineStyle: {color: colourOf(group.cluster), width: 2},
  }));
  return {
    grid: grid({bottom: 62}),
    legend: {type: 'scroll', bottom: 0, itemWidth: 12, itemHeight: 12, textStyle: {color: INK}},
    tooltip: tooltip(({seriesIndex, dataIndex, seriesName}) => {
      const [, , id, ...values] = data.groups[seriesIndex].points[dataIndex];
      return [id ? `${id} · ${seriesName}` : seriesName, ...values.map((value, at) => `${data.features[at]}: ${value}`)];
    }),
    xAxis: valueAxis(data.xName, false),
    yAxis: valueAxis(data.yName, true, {show: data.yName !== ''}),
    series: [...points, ...ellipses],
  };
};
