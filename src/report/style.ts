import { markup } from "../core/text/markup.js";

export const STYLE = markup`
body { font: 15px/1.5 system-ui, sans-serif; color: #1b1f24; background: #fff; max-width: 940px; margin: 2rem auto; padding: 0 1rem; }
h1 { font-size: 1.6rem; line-height: 1.25; margin: 0 0 0.5rem; }
h2 { font-size: 1.2rem; margin: 2.5rem 0 0.25rem; }
h3 { font-size: 1rem; margin: 1.25rem 0 0.25rem; }
p, li, th, .words { overflow-wrap: anywhere; }
p { margin: 0.4rem 0; }
header { border-left: 6px solid #8a929c; background: #f4f6f8; padding: 1rem 1.25rem; }
header.better { border-color: #009e73; }
header.worse { border-color: #d55e00; }
.hint { color: #57606a; }
.scroll, pre { overflow-x: auto; }
table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums; font-size: 14px; }
th, td { padding: 0.3rem 0.6rem; border-bottom: 1px solid #e3e6ea; text-align: right; vertical-align: top; }
td { white-space: nowrap; }
thead th { border-bottom: 2px solid #c3c8cf; overflow-wrap: normal; }
tbody th { font-weight: normal; min-width: 7rem; }
th:first-child, .words { text-align: left; white-space: normal; }
td.words { min-width: 6rem; }
dl { margin: 0.5rem 0 0.75rem; font-size: 14px; }
dt, dd { display: inline; margin: 0; }
dt { font-weight: 600; }
dt::after { content: ":"; }
.bar { width: 55%; vertical-align: middle; }
.bar div { height: 0.8rem; background: #0052a3; }
figure { margin: 0.5rem 0; }
.pair { display: grid; grid-template-columns: repeat(auto-fit, minmax(300px, 1fr)); gap: 1rem; }
svg { display: block; width: 100%; font-size: 12px; }
svg text { fill: #57606a; }
circle { fill: #0052a3; fill-opacity: 0.35; }
circle:hover { fill: #d55e00; fill-opacity: 1; }
.grid { stroke: #e3e6ea; }
.diagonal { stroke: #1b1f24; }
.cutoff { stroke: #d55e00; stroke-dasharray: 4 4; fill: none; }
.legend { display: flex; flex-wrap: wrap; gap: 0.1rem 1.2rem; list-style: none; padding: 0; margin: 0.5rem 0; font-size: 13px; }
.legend svg { display: inline; width: 24px; margin-right: 0.4rem; }
.narrow { display: none; }
@media (max-width: 700px) {
  body { margin: 1rem auto; }
  h1 { font-size: 1.3rem; }
  header { padding: 0.75rem; }
  .wide, .titled thead { display: none; }
  .narrow, .titled, .titled tbody { display: block; }
  .narrow svg { max-width: 480px; }
  svg { font-size: 13px; }
  .bar { width: 25%; }
  .titled tr { display: grid; grid-template-columns: repeat(3, 1fr); padding: 0.5rem 0; border-bottom: 1px solid #c3c8cf; }
  .titled th, .titled td { border: 0; padding: 0.1rem 0.4rem 0.1rem 0; text-align: left; white-space: normal; }
  .titled th { font-weight: 600; }
  .titled th, .titled .words:last-child { grid-column: 1 / -1; }
  .titled .words { grid-column: span 2; }
  .titled td::before { content: attr(data-title); display: block; color: #57606a; font-size: 12px; }
}
`;
