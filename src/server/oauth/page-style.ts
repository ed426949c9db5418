/** The look of the provider's pages, in the dashboard's colours. */
export const PAGE_STYLE = `
:root {
  color-scheme: light dark;
  --page: light-dark(#f8f9fb, #0d0e11);
  --card: light-dark(#ffffff, #181a1f);
  --hover: light-dark(#f0f1f5, #1f2128);
  --line: light-dark(#d2d5dd, #383c46);
  --text: light-dark(#181a20, #e7e8ec);
  --muted: light-dark(#5d6372, #9aa0ae);
  --accent: light-dark(#4f46e5, #a5a8ff);
}
* { box-sizing: border-box; min-width: 0; margin: 0; }
body {
  display: grid; place-items: center; min-height: 100vh; padding: 16px;
  background: var(--page); color: var(--text); font: 15px / 1.45 system-ui, sans-serif;
}
main {
  display: grid; gap: 14px; width: min(100%, 440px); padding: 28px; overflow-wrap: anywhere;
  background: var(--card); border: 1px solid var(--line); border-radius: 12px;
}
h1 { font-size: 22px; }
p, small, label { color: var(--muted); }
ul {
  max-height: 46vh; overflow-y: auto; padding: 0; list-style: none;
  border: 1px solid var(--line); border-radius: 8px;
}
li + li { border-top: 1px solid var(--line); }
button, input { font: inherit; color: inherit; background: none; border: 0; }
button { cursor: pointer; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: -2px; }
li button {
  display: grid; grid-template-columns: 1fr auto; column-gap: 12px; width: 100%;
  padding: 9px 14px; text-align: start;
}
li button:hover { background: var(--hover); }
li strong { font-weight: 600; }
li small { grid-column: 1 / -1; }
.roles { color: var(--accent); font-size: 13px; }
.other { display: grid; grid-template-columns: 1fr auto; gap: 6px 8px; }
.other label { grid-column: 1 / -1; font-size: 13px; }
input { padding: 8px 12px; border: 1px solid var(--line); border-radius: 8px; }
.primary { padding: 8px 16px; border-radius: 8px; background: #4f46e5; color: #ffffff; }
footer { display: flex; justify-content: space-between; align-items: baseline; gap: 12px; }
footer button { padding: 0; color: var(--accent); white-space: nowrap; }
`
