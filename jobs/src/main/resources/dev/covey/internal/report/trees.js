// Trees. A link is [left place, left height, right place, right height, height, cluster, rows]; leaves stand at 0, 1, ...

const MOST_LEAF_LABELS = 80;

/** Draws links with the places along the x axis or, for a tree that lies on its side, along the y axis. */
function linkSeries(links, axisIndex, sideways) {
  const turn = ([place, height]) => (sideways ? [height, place] : [place, height]);
  return {
    type: 'custom',
    xAxisIndex: axisIndex,
    yAxisIndex: axisIndex,
    data: links.map(link => turn([link[0], link[4]])),
    renderItem({dataIndex}, api) {
      const [left, leftHeight, right, rightHeight, height, cluster] = links[dataIndex];
      const corners = [[left, leftHeight], [left, height], [right, height], [right, rightHeight]];
      return {
        type: 'polyline',
        shape: {points: corners.map(corner => api.coord(turn(corner)))},
        style: {fill: null, stroke: cluster < 0 ? MUTED : colourOf(cluster), lineWidth: 1.5},
      };
    },
  };
}

function placeAxis(leaves, more) {
  return {type: 'value', show: false, min: -0.5, max: leaves - 0.5, ...more};
}

kinds.dendrogram = data => {
  const labelled = data.leaves.length <= MOST_LEAF_LABELS;
  const highest = Math.max(data.cut, ...data.links.map(link => link[4]));
  const leaves = {
    type: 'scatter',
    symbolSize: labelled ? 7 : 5,
    data: data.leaves.map((leaf, place) => ({value: [place, 0], itemStyle: {color: colourOf(leaf.cluster), opacity: 1}})),
    label: {
      show: labelled,
      position: 'bottom',
      rotate: 90,
      align: 'right',
      verticalAlign: 'middle',
      distance: 6,
      width: 84,
      overflow: 'truncate',
      fontSize: 11,
      color: MUTED,
      formatter: ({dataIndex}) => data.leaves[dataIndex].name,
    },
  };
  return {
    grid: grid({bottom: labelled ? 92 : 12}),
    tooltip: tooltip(({seriesIndex, dataIndex}) => {
      if (seriesIndex === 0) {
        const [, , , , height, , rows] = data.links[dataIndex];
        return [`${number(rows)} rows`, `joined at height ${number(height)}`];
      }
      const leaf = data.leaves[dataIndex];
      return [leaf.name, leaf.cluster < 0 ? 'several clusters' : nameOf(leaf.cluster)];
    }),
    xAxis: placeAxis(data.leaves.length, {axisLabel: {show: false}}),
    yAxis: valueAxis('height', true, {min: 0, max: highest * 1.04 || 1, axisLabel: {color: MUTED, formatter: tick, showMaxLabel: false}}),
    series: [{...linkSeries(data.links, 0, false), markLine: markLine({yAxis: data.cut}, `cut at ${number(data.cut)}`)}, leaves],
  };
};

kinds.treeHeatmap = (data, element) => {
  element.style.height = `${Math.min(760, Math.max(420, 180 + 13 * data.rows.length))}px`;
  const [treeWidth, treeHeight, labelWidth, labelHeight] = [130, data.columnLinks.length > 0 ? 70 : 8, 160, 84];
  const heightAxis = more => ({type: 'value', show: false, min: 0, max: 'dataMax', ...more});
  const cells = cellsOf(data.scores);
  return {
    grid: [
      {left: treeWidth, right: labelWidth, top: treeHeight, bottom: labelHeight},
      {left: 4, width: treeWidth - 8, top: treeHeight, bottom: labelHeight},
      {left: treeWidth, right: labelWidth, top: 2, height: treeHeight - 6},
    ],
    tooltip: tooltip(({value: [column, row, score]}) => [
      `${data.rows[row].name} · ${nameOf(data.rows[row].cluster)}`,
      `${data.columns[column]}: ${number(score)} standard deviations from its mean`,
    ]),
    xAxis: [
      categoryAxis(data.columns, {rotate: data.columns.length > 6 ? 50 : 0, width: 96, interval: element.clientWidth > 900 ? 0 : 'auto'}),
      heightAxis({gridIndex: 1, inverse: true}),
      placeAxis(data.columns.length, {gridIndex: 2}),
    ],
    yAxis: [
      categoryAxis(data.rows.map(row => row.name), {fontSize: 11, width: 100}, {inverse: true, position: 'right'}),
      placeAxis(data.rows.length, {gridIndex: 1, inverse: true}),
      heightAxis({gridIndex: 2}),
    ],
    visualMap: colourScale(-3, 3, DIVERGING, {seriesIndex: 0}),
    series: [
      {type: 'heatmap', data: cells, progressive: 0},
      {...linkSeries(data.rowLinks, 1, true), silent: true},
      {...linkSeries(data.columnLinks, 2, false), silent: true},
    ],
  };
};

kinds.condensed = ({branches}) => {
  const [root] = branches;
  const lowest = Math.min(...branches.map(branch => branch.levels.at(-1)));
  const series = {
    type: 'custom',
    data: branches.map(branch => [branch.middle, branch.levels[0]]),
    renderItem({dataIndex}, api) {
      const {cluster, middle, from, levels, rows} = branches[dataIndex];
      const side = sign => levels.map((level, step) => api.coord([middle + (sign * rows[step]) / 2, level]));
      const colour = cluster < 0 ? MUTED : colourOf(cluster);
      const link = [from, middle].map(place => api.coord([place, levels[0]]));
      const body = [...side(-1), ...side(1).reverse()];
      return {
        type: 'group',
        children: [
          {type: 'polyline', shape: {points: link}, style: {fill: null, stroke: MUTED, lineWidth: 1}},
          {type: 'polygon', shape: {points: body}, style: {fill: colour, stroke: colour, lineWidth: 0.5, opacity: cluster < 0 ? 0.3 : 0.9}},
        ],
      };
    },
  };
  return {
    grid: grid({bottom: 12}),
    tooltip: tooltip(({dataIndex}) => {
      const {cluster, levels, rows} = branches[dataIndex];
      return [
        cluster < 0 ? 'not within one cluster' : nameOf(cluster),
        `${number(rows[0])} rows at distance ${number(levels[0])}`,
        `${number(rows.at(-1))} rows at distance ${number(levels.at(-1))}`,
      ];
    }),
    xAxis: {type: 'value', show: false, min: 0, max: root.rows[0], axisLabel: {show: false}},
    yAxis: valueAxis('distance', true, {
      type: 'log',
      logBase: 2,
      min: 2 ** Math.floor(Math.log2(lowest / 1.01)),
      max: 2 ** Math.ceil(Math.log2(root.levels[0])),
    }),
    series: [series],
  };
};
