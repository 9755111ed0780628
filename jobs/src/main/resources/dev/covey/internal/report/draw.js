// Draws every chart, and again when its width changes. A chart that has been painted gets data-drawn.

function draw(element, data) {
  const options = () => ({animation: false, textStyle: {fontFamily: getComputedStyle(element).fontFamily}, ...kinds[data.kind](data, element)});
  // Options come first because some kinds set the element's height.
  const first = options();
  const chart = echarts.init(element);
  chart.on('finished', () => element.setAttribute('data-drawn', ''));
  chart.setOption(first);
  new ResizeObserver(() => {
    if (element.clientWidth !== chart.getWidth()) {
      chart.resize();
      chart.setOption(options());
    }
  }).observe(element);
}

// Each chart has a task of its own, so that the page stays responsive and one failure spares the others.
for (const [id, data] of Object.entries(page.charts)) {
  setTimeout(() => draw(document.getElementById(id), data));
}
