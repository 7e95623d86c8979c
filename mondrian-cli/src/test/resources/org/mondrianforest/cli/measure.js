// Appended to a report, it lists what is wrong with the page at a wide and at a narrow width.
addEventListener("load", () => {
  const faults = [];
  const root = document.documentElement;
  for (const width of [1100, 340]) {
    root.style.width = width + "px";
    for (const element of document.querySelectorAll("svg, table, p, h1")) {
      if (element.getBoundingClientRect().right > width + 1) faults.push("too wide: " + element.tagName);
    }
    for (const svg of document.querySelectorAll("svg")) {
      const frame = svg.getBoundingClientRect();
      if (frame.width < 250 || frame.height < 100) faults.push("not drawn: " + svg.ariaLabel);
      const labels = [...svg.querySelectorAll("text")].map(text => [text.textContent, text.getBoundingClientRect()]);
      labels.forEach(([text, box], i) => {
        if (box.left < frame.left - 1 || box.right > frame.right + 1 || box.top < frame.top - 1 || box.bottom > frame.bottom + 1) {
          faults.push("cut off: " + text);
        }
        for (const [other, next] of labels.slice(i + 1)) {
          const across = Math.min(box.right, next.right) - Math.max(box.left, next.left);
          const down = Math.min(box.bottom, next.bottom) - Math.max(box.top, next.top);
          if (across > 2 && down > 2) faults.push("overlap: " + text + " and " + other);
        }
      });
    }
  }
  document.body.textContent = "RESULT" + JSON.stringify({
    faults: faults,
    charts: document.querySelectorAll("svg").length,
    marks: document.querySelectorAll("svg circle, svg path").length,
    scripts: document.scripts.length - 1,
    fetched: performance.getEntriesByType("resource").length,
    showsScriptAsText: document.body.innerText.includes("<" + "script>"),
  }) + "END";
});
