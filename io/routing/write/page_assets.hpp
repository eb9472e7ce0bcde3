#pragma once

#include <string_view>

// The fixed parts of the HTML report.
namespace minlat {

// The policy makes a browser refuse anything from outside the file.
inline constexpr std::string_view page_head = R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<style>
body { margin: 0; background: #f3f5f7; color: #1f2933;
       font: 15px/1.45 system-ui, 'Segoe UI', Helvetica, Arial, sans-serif; }
main { max-width: 1040px; margin: 0 auto; padding: 24px 16px; display: grid; gap: 14px; }
main > *, .pair > * { min-width: 0; }
h1 { margin: 0; font-size: 26px; overflow-wrap: anywhere; }
h2 { margin: 0 0 6px; font-size: 16px; }
p, dl, dd, ul { margin: 0; }
section, .sheet, dl > div { background: #fff; border: 1px solid #e1e5ea; border-radius: 8px; padding: 14px 16px; }
dl { display: grid; gap: 14px; grid-template-columns: repeat(auto-fit, minmax(230px, 1fr)); }
dl.three { grid-template-columns: repeat(auto-fit, minmax(270px, 1fr)); }
dt, small, label, header p, footer, th { color: #616e7c; }
dt, small, label, footer { font-size: 13px; }
dd b { display: block; font-size: 22px; font-weight: 600; overflow-wrap: anywhere; }
.pair { display: grid; gap: 14px; grid-template-columns: repeat(auto-fit, minmax(min(100%, 400px), 1fr)); }
.bar { display: flex; flex-wrap: wrap; justify-content: space-between; }
#map { display: block; width: 100%; cursor: grab; user-select: none; }
label { margin: 2px auto auto 24px; cursor: pointer; }
#legend, .specks, .by-arrival #map .subtree, .by-arrival nav i { display: none; }
.by-arrival #legend, .one .specks { display: inline; }
.by-arrival #map .crew { color: #616e7c; }
.by-arrival:has(#by-arrival) marker path { fill: #616e7c; }
.other:not(g) { display: none !important; }
#map .other { opacity: .1; }
#map .specks .other { display: none; }
nav { display: flex; flex-wrap: wrap; gap: 4px; margin: 4px 0 8px; max-height: 96px; overflow: auto; }
nav button { padding: 1px 8px; font-size: 13px; cursor: pointer; }
nav [aria-pressed=true] { border-color: #1f2933; background: #e9edf1; }
i { display: inline-block; width: 11px; height: 11px; margin-right: 6px; border-radius: 3px; }
#scale { box-sizing: border-box; margin: 4px 0 6px; border: 1px solid #1f2933; border-top: 0;
         font-size: 12px; line-height: 1.2; text-align: center; white-space: nowrap; }
#timeline .scroll svg { display: block; font-size: 125px; fill: #1f2933; }
#timeline .axis { position: sticky; top: 0; background: #fff; fill: #616e7c; text-anchor: middle; }
#timeline small svg { height: 16px; margin: 0 4px 0 12px; vertical-align: middle; }
.shift { stroke: #edf0f3; stroke-width: 190; }
.grid { stroke: #d9dee4; stroke-width: 8; }
.driving { stroke: currentColor; stroke-width: 30; }
.waiting { stroke: #aab3bd; stroke-width: 80; stroke-dasharray: 18 18; }
.working { stroke: currentColor; stroke-width: 130; }
.sheet { margin-top: 8px; }
.sheet summary { cursor: pointer; }
.close-up { display: block; box-sizing: border-box; width: 100%; margin: 8px 0; border: 1px solid #e1e5ea; text-anchor: middle; }
.close-up > circle { fill: #fff; stroke: #1f2933; stroke-width: .08em; }
.base { color: #616e7c; }
button { font: inherit; min-width: 32px; border: 1px solid #cbd2d9; border-radius: 5px; background: #fff; }
.scroll { max-height: 420px; overflow: auto; }
table { width: 100%; border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; }
th { position: sticky; top: 0; background: #fff; font-weight: 500; }
th, td { padding: 4px 10px; text-align: right; border-bottom: 1px solid #eef0f3; }
.text, .words { text-align: left; overflow-wrap: break-word; }
@media print {
  body { background: #fff; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
  main { display: block; padding: 0; }
  main > * { margin-bottom: 10px; }
  .scroll, nav { max-height: none; overflow: visible; }
  .control, footer { display: none; }
  section, tr { break-inside: avoid; }
  table, table small { font-size: 11px; line-height: 1.25; }
  th, td { padding: 3px 5px; }
  th { position: static; }
  .sheet { border: 0; padding: 0; break-before: page; }
  .sheet summary { display: block; font-size: 18px; }
  /* The close-ups borrow the map's arrows, so it must stay in the layout. */
  .only-sheets main > :not(#sheets) { position: absolute; width: 0; height: 0; overflow: hidden; opacity: 0; }
  .only-sheets .sheet { break-before: auto; }
  .only-sheets:not(.one) .sheet + .sheet { break-before: page; }
}
</style>
)";

// Lines, dots and names are sized in em, so scaling the font with the view keeps them as they were.
inline constexpr std::string_view page_script = R"(<script>
const map = document.getElementById('map');
const view = map.viewBox.baseVal;
const full = {width: view.width, height: view.height, em: +map.getAttribute('font-size')};
const within = (value, low, high) => Math.min(Math.max(value, low), high);
const under = event => new DOMPoint(event.clientX, event.clientY).matrixTransform(map.getScreenCTM().inverse());
function move(dx, dy) {
  view.x = within(view.x + dx, 0, full.width - view.width);
  view.y = within(view.y + dy, 0, full.height - view.height);
}
function drawScale() {
  const bar = document.getElementById('scale');
  if (!bar) return;
  const across = bar.dataset.width * view.width / full.width;
  const power = 10 ** Math.floor(Math.log10(across / 6));
  const length = power * [5, 2, 1].find(factor => factor * power <= across / 6 || factor == 1);
  const inMetres = bar.dataset.unit && length < 1;
  bar.style.width = 100 * length / across + '%';
  bar.textContent = +(inMetres ? 1000 * length : length).toPrecision(3) + ' ' + (inMetres ? 'm' : bar.dataset.unit);
}
function zoom(factor, at = {x: view.x + view.width / 2, y: view.y + view.height / 2}) {
  const scale = within(view.width / full.width / factor, 1 / 64, 1);
  const shrink = 1 - scale * full.width / view.width;
  view.width = full.width * scale;
  view.height = full.height * scale;
  map.setAttribute('font-size', full.em * Math.pow(scale, 0.8));
  move((at.x - view.x) * shrink, (at.y - view.y) * shrink);
  drawScale();
}
// An empty crew stands for all.
function pick(crew) {
  document.body.classList.toggle('one', crew != '');
  for (const part of document.querySelectorAll('[data-crew]'))
    part.classList.toggle('other', crew != '' && part.dataset.crew != crew);
  for (const button of document.querySelectorAll('nav button')) button.ariaPressed = button.value == crew;
  for (const sheet of document.querySelectorAll('.sheet')) sheet.open = sheet.dataset.crew == crew;
  const box = crew == '' ? {x: 0, y: 0, ...full} : document.getElementById('route' + crew).getBBox();
  zoom(view.width / full.width / Math.max(box.width / full.width, box.height / full.height, 1 / 16) / 1.15);
  move(box.x + (box.width - view.width) / 2 - view.x, box.y + (box.height - view.height) / 2 - view.y);
}
for (const button of document.querySelectorAll('nav button')) button.onclick = () => pick(button.value);
document.getElementById('by-arrival')?.addEventListener('change', event =>
  document.getElementById('routes').classList.toggle('by-arrival', event.target.checked));
let folded = [];
onbeforeprint = () => {
  folded = [...document.querySelectorAll('.sheet:not([open])')];
  for (const sheet of folded) sheet.open = true;
};
onafterprint = () => {
  for (const sheet of folded) sheet.open = false;
  document.body.classList.remove('only-sheets');
};
document.getElementById('print').onclick = () => {
  document.body.classList.add('only-sheets');
  print();
};
document.getElementById('in').onclick = () => zoom(2);
document.getElementById('out').onclick = () => zoom(0.5);
map.ondblclick = event => zoom(2, under(event));
map.onwheel = event => {
  if (!event.ctrlKey) return;
  event.preventDefault();
  zoom(event.deltaY < 0 ? 1.25 : 0.8, under(event));
};
let grip;
map.onpointerdown = event => { grip = under(event); };
map.onpointermove = event => {
  if (!event.buttons || !grip) return;
  const now = under(event);
  move(grip.x - now.x, grip.y - now.y);
};
</script>
)";

}  // namespace minlat
