// This module draws the scrolling scores and traces, with alerts and markers across all of them, and the average response.
import uPlot from './uplot.js';
import {byId, html, syncChildren} from './dom.js';

const SPAN_S = 10;
const GAP_S = 0.25;
const EEG_ROW_UV = 80;
const LABEL_ROWS = 3;
const LABEL_PX = 12;
const TEXT_COLOUR = '#1c2430';
const AXIS = {stroke: '#566170', font: '11px system-ui', ticks: {show: false}, grid: {stroke: '#edf0f3', width: 1}};
const COLOURS = {eeg: '#0b63c5', force: '#7a3fb0', imu: '#0b7a75'};
const SENSOR_NAMES = {eeg: 'EEG', force: 'Force', imu: 'IMU'};
let events = [];
let nowS = 0;

export function showEvents(latest) {
  events = latest;
}

function drawEvents(plot, labelled) {
  const {ctx, bbox} = plot;
  const scale = devicePixelRatio;
  ctx.save();
  ctx.font = `600 ${11 * scale}px system-ui`;
  ctx.textAlign = 'left';
  ctx.textBaseline = 'top';
  ctx.lineWidth = scale;
  const rowEnds = Array(LABEL_ROWS).fill(0);
  for (const event of events.filter(({time_s}) => time_s > nowS - SPAN_S && time_s <= nowS)) {
    const x = plot.valToPos(event.time_s - nowS, 'x', true);
    ctx.strokeStyle = ctx.fillStyle = event.alert ? '#c01c28' : TEXT_COLOUR;
    ctx.setLineDash(event.alert ? [] : [2 * scale, 3 * scale]);
    ctx.beginPath();
    ctx.moveTo(x, bbox.top);
    ctx.lineTo(x, bbox.top + bbox.height);
    ctx.stroke();
    // A label takes the first row with room. If no row has room, it appears only in the list of events.
    const left = x - 4.5 * scale;
    const freeRow = rowEnds.findIndex(end => end < left);
    if (labelled && freeRow >= 0) {
      const text = `${event.alert ? '▼' : '◇'} ${event.label.slice(0, 20)}`;
      ctx.fillText(text, left, (1 + freeRow * LABEL_PX) * scale);
      rowEnds[freeRow] = x + ctx.measureText(text).width;
    }
  }
  ctx.restore();
}

/** Creates a plot of the last seconds. It stores its own samples, and breaks its lines where samples are missing. */
function scrollingPlot(height, series, axis, range) {
  const node = html('div', {}, html('h3', {}));
  const isFirst = () => node === document.querySelector('#scores > div, #traces > div');
  const plot = new uPlot({
    width: 100, height, legend: {show: false}, cursor: {show: false}, padding: [4, 4, 6, 0],
    scales: {x: {time: false, range: [-SPAN_S, 0]}, y: {range}},
    axes: [{...AXIS, size: 0, values: () => []}, {...AXIS, size: 64, ...axis}],
    series: [{}, ...series.map(style => ({width: 1, points: {show: false}, ...style}))],
    hooks: {draw: [drawn => drawEvents(drawn, isFirst())]},
  }, [[], ...series.map(() => [])], node);
  let rows = [];
  node.add = (title, added) => {
    node.firstChild.textContent = title;
    for (const [timeS, ...values] of added) {
      const lastS = rows.at(-1)?.[0] ?? timeS;
      if (timeS < lastS - GAP_S) {
        rows = [];
      } else if (timeS > lastS + GAP_S) {
        rows.push([lastS + 1e-3, ...values.map(() => null)]);
      }
      rows.push([rows.length ? Math.max(timeS, lastS + 1e-4) : timeS, ...values]);
    }
    rows = rows.filter(([timeS]) => timeS > nowS - SPAN_S && timeS < nowS + 1);
  };
  node.column = index => rows.map(values => values[index]);
  node.draw = columns => plot.batch(() => {
    const top = 4 + (isFirst() ? LABEL_ROWS * LABEL_PX : 0);
    if (plot.width !== node.clientWidth || node.top !== top) {
      node.top = top;
      plot.padding[0] = () => top;
      plot.setSize({width: node.clientWidth, height: height + top});
    }
    plot.setData([node.column(0).map(timeS => timeS - nowS), ...columns]);
  });
  return node;
}

function extent(values) {
  const present = values.filter(value => value !== null);
  return present.length ? [Math.min(...present), Math.max(...present)] : [0, 0];
}

function showScore(node, score) {
  node.add(`${SENSOR_NAMES[score.sensor]} score, for ${score.kind} alerts`, score.rows);
  const scores = node.column(1);
  node.draw([scores, scores.map(() => score.threshold), scores.map(() => score.supported)]);
}

function scorePlot({sensor}) {
  const series = [
    {stroke: COLOURS[sensor], width: 1.5}, {stroke: TEXT_COLOUR, dash: [7, 4]}, {stroke: '#8791a0', dash: [2, 3]},
  ];
  return scrollingPlot(64, series, {space: 22}, (plot, low, high) => [Math.floor((low ?? 0) / 5) * 5, Math.ceil((high ?? 0) / 5 + 0.2) * 5]);
}

/** EEG has one fixed scale, so that a noisy electrode looks noisy. A body sensor's channels each fill their row. */
function showTrace(node, trace) {
  const eeg = trace.sensor === 'eeg';
  const scale = eeg ? `${EEG_ROW_UV} ${trace.unit} a row, 1–30 Hz` : 'each row to its own scale';
  node.add(`${SENSOR_NAMES[trace.sensor]} · ${trace.stream} · ${scale}`, trace.rows);
  node.draw(trace.labels.map((label, c) => {
    const values = node.column(c + 1);
    const [low, high] = eeg ? [-EEG_ROW_UV / 2, EEG_ROW_UV / 2] : extent(values);
    const size = (high - low) * (eeg ? 1 : 1.1) || 1;
    return values.map(value => value === null ? null : Math.max(-1.5, Math.min(1.5, (value - (low + high) / 2) / size)) - c);
  }));
}

function tracePlot({sensor, labels}) {
  const axis = {splits: () => labels.map((label, c) => -c), values: () => labels.map(label => label.slice(0, 9)), grid: {show: false}};
  const series = labels.map(() => ({stroke: COLOURS[sensor]}));
  return scrollingPlot(20 + labels.length * (sensor === 'eeg' ? 16 : 18), series, axis, [0.3 - labels.length, 0.7]);
}

function showPlots(parent, items, create, show) {
  const byKey = new Map(items.map(item => [JSON.stringify([item.sensor, item.kind, item.stream, item.labels]), item]));
  const order = key => Object.keys(SENSOR_NAMES).indexOf(byKey.get(key).sensor);
  const keys = [...byKey.keys()].sort((a, b) => order(a) - order(b));
  syncChildren(parent, keys, key => create(byKey.get(key))).forEach(node => show(node, byKey.get(node.dataset.key)));
}

export function showSignals(signals) {
  nowS = signals.now_s;
  showPlots(byId('scores'), signals.scores, scorePlot, showScore);
  showPlots(byId('traces'), signals.traces, tracePlot, showTrace);
}

/** Plots the average response to the events, with a band of two standard errors on each side. */
export function showResponse(parent, {from_ms, step_ms, mean, error, unit}) {
  parent.replaceChildren();
  const edge = sign => mean.map((value, i) => value + 2 * sign * error[i]);
  new uPlot({
    width: parent.clientWidth, height: 230, legend: {show: false}, cursor: {show: false},
    scales: {x: {time: false}},
    axes: [{...AXIS, size: 30, values: (plot, splits) => splits.map(ms => `${ms} ms`), space: 70},
      {...AXIS, size: 62, values: (plot, splits) => splits.map(value => `${value} ${unit}`)}],
    series: [{}, {stroke: 'transparent'}, {stroke: 'transparent'}, {stroke: COLOURS.eeg, width: 2.5}].map(style => ({points: {show: false}, ...style})),
    bands: [{series: [1, 2], fill: '#0b63c528'}],
  }, [mean.map((value, i) => from_ms + i * step_ms), edge(1), edge(-1), mean], parent);
}
