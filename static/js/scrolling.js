// What scrolls sideways is a stop for the Tab key, so that arrows can scroll it; what fits is not.

const watcher = new ResizeObserver((changes) => {
  for (const { target } of changes) {
    const overflows = target.scrollWidth > target.clientWidth || target.matches(".look-up *");
    if (overflows) target.tabIndex = 0;
    else target.removeAttribute("tabindex");
  }
});

document.fonts.ready.then(() => {
  for (const holder of document.querySelectorAll(".scroll, .sides")) {
    if (!holder.querySelector("a, input, select")) watcher.observe(holder);
  }
});

// On a phone these lists are one line long, and the current item may be past its end.
for (const link of document.querySelectorAll(":is(.methods, .examples, .tabs) [aria-current]")) {
  const list = link.parentElement;
  const isCutOff = link.offsetLeft + link.offsetWidth > list.clientWidth;
  if (isCutOff) list.scrollLeft = link.offsetLeft - (list.clientWidth - link.offsetWidth) / 2;
}
