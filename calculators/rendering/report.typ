// Sets a document given as JSON (see pdf.py). Strings are only ever shown, never evaluated.
#let data = json(bytes(sys.inputs.document))

#set document(title: data.title.title)
#set page(paper: "a4", margin: (left: 30mm, right: 15mm, y: 20mm))
#set text(font: "Libertinus Serif", size: 12pt, lang: data.language)
#set par(justify: true, leading: 0.7em, spacing: 0.9em)
#show heading: set block(above: 1.5em, below: 0.9em)
#show heading: set par(justify: false)
#show heading.where(level: 1): set text(size: 14pt)
#show heading.where(level: 2): set text(size: 12pt)

#let from-mathml(node) = {
  let parts = node.children.map(from-mathml)
  let tag = node.tag
  if tag in ("mi", "mo") and node.text.clusters().len() == 1 {
    let glyph = [#symbol(node.text)]
    if node.upright { math.upright(glyph) } else { glyph }
  } else if tag in ("mi", "mo") { math.op(node.text) }
  else if tag == "mn" { math.class("normal", math.upright(node.text)) }
  else if tag == "mtext" { text(font: "Libertinus Serif", node.text) }
  else if tag == "mspace" { h(node.ems * 1em) }
  else if tag == "mfrac" { math.frac(..parts) }
  else if tag == "msqrt" { math.sqrt(parts.sum(default: [])) }
  else if tag == "mroot" { math.root(parts.at(1), parts.at(0)) }
  else if tag == "mover" { math.overline(parts.at(0)) }
  else if tag in ("msub", "munder") { math.attach(parts.at(0), b: parts.at(1)) }
  else if tag == "msup" { math.attach(parts.at(0), t: parts.at(1)) }
  else if tag in ("msubsup", "munderover") {
    math.attach(parts.at(0), b: parts.at(1), t: parts.at(2))
  } else if node.fenced { math.lr(parts.sum()) }
  else if tag in ("math", "mrow", "mstyle") { parts.sum(default: []) }
  else { panic("unsupported MathML element " + tag) }
}

// A word too long for a line is given places to break.
#let words(string) = string.replace(regex("\S{40}"), found => found.text + "\u{200b}")

#let rich(runs) = for run in runs {
  if type(run) == str { words(run) }
  else if "style" in run { (strong: strong, emphasis: emph, code: raw).at(run.style)(words(run.text)) }
  else { math.equation(from-mathml(run)) }
}

#let shrunk(body, room) = {
  let width = measure(body).width
  if width <= room { return body }
  scale(room / width * 100%, reflow: true, box(width: width, body))
}

#let fit-width(body) = layout(area => shrunk(body, area.width))

#let equation(item) = block(breakable: false, above: 1em, below: 1.1em, {
  block(below: 0.8em, rich(item.label))
  set par(justify: false, leading: 1.1em)
  set text(top-edge: "bounds", bottom-edge: "bounds")
  pad(left: 1.25cm, layout(area => {
    for (index, side) in item.sides.enumerate() {
      if index > 0 [ $=$ ]
      box(shrunk(math.equation(math.display(from-mathml(side))), area.width - 24pt))
    }
    if item.tail != "" [~#box(item.tail)]
  }))
})

#let data-table(item) = block(breakable: item.rows.len() > 20, above: 1.2em, below: 1.4em, {
  set par(justify: false)
  if item.caption != "" { block(sticky: true, below: 0.6em, item.caption) }
  set text(size: 10.5pt, hyphenate: false)
  let count = item.rows.first().len()
  let body(columns, heading: rich) = table(
    columns: columns,
    stroke: 0.4pt,
    inset: (x: 5pt, y: if item.rows.len() > 30 { 3pt } else { 6pt }),
    align: (x, _) => horizon + if x == 0 or item.kinds.at(x) != "numbers" { left } else { center },
    ..if item.header.len() > 0 { (table.header(..item.header.map(heading)),) },
    ..item.rows.map(row => row.map(rich)).flatten(),
  )
  layout(area => {
    let even = (auto,) + (1fr,) * (count - 1)
    let cells = (item.rows + (item.header,)).filter(row => row.len() > 0)
    let widest(part) = calc.max(..cells.map(part).flatten().map(cell => measure(cell).width))
    let names = widest(row => rich(row.first()))
    let values = widest(row => row.slice(1).map(rich))
    let fits = names + (count - 1) * values + count * 10pt <= area.width
    if fits { body(even) } else if count < 5 or "sentences" in item.kinds { body(count) } else {
      // A long heading wraps before the whole table is made smaller.
      let narrow(runs) = {
        let words = runs.map(run => if type(run) == str { run.split(" ").map(word => (word,)) } else { ((run,),) })
        let longest = calc.max(0pt, ..words.sum(default: ()).map(word => measure(rich(word)).width))
        block(width: calc.min(measure(rich(runs)).width, calc.max(longest, 1.8cm)) + 1pt, rich(runs))
      }
      fit-width(body(count, heading: narrow))
    }
  })
})

#let picture(item, svg, width) = block(breakable: false, width: 100%, above: 1em, below: 1.2em, {
  set align(center)
  set par(justify: false)
  fit-width(image(bytes(svg), format: "svg", width: width, alt: item.caption))
  item.caption
})

#let title-page = page({
  set par(justify: false)
  set align(center)
  for line in data.title.organisation { par(words(line)) }
  v(2fr)
  par(text(size: 14pt, upper(data.title.kind)))
  v(0.6em)
  par(text(size: 17pt, weight: "bold", data.title.title))
  v(1.5fr)
  align(right, block(width: 68%, grid(
    columns: (auto, 1fr),
    align: left,
    column-gutter: 1.2em,
    row-gutter: 0.9em,
    ..data.title.details.flatten().map(words),
  )))
  v(1.5fr)
})

#let title-lines = block(width: 100%, stroke: (bottom: 0.4pt), inset: (bottom: 0.9em), {
  set par(justify: false)
  set text(hyphenate: false)
  par((data.title.kind, ..data.title.details.map(detail => detail.last())).join(" · "))
  par(text(size: 17pt, weight: "bold", data.title.title))
})

#let own-page = data.title.at("own_page", default: true)
#if own-page { title-page }
#set page(numbering: "1")
#if not own-page { title-lines }

#for item in data.blocks {
  if item.type == "heading" { heading(level: item.level, item.text) }
  else if item.type == "pagebreak" { pagebreak(weak: true) }
  else if item.type == "paragraph" { par(rich(item.text)) }
  else if item.type == "equation" { equation(item) }
  else if item.type == "table" { data-table(item) }
  else if item.type == "figure" { picture(item, item.chart, 11.2cm) }
  else if item.type == "drawing" { picture(item, item.svg, item.width * 0.7pt) }
}
