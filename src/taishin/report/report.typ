// The look of the PDF. Every text arrives as a string, so none is read as markup.
#let serif = ("Noto Serif JP", "New Computer Modern Math")
#let sans = ("Noto Sans JP", "New Computer Modern Math")
#let soft = rgb("#505862")
#let rule = 0.4pt + rgb("#9aa1a9")
#let tones = (OK: rgb("#14663b"), NG: rgb("#b01818"), NOT_CHECKED: rgb("#8a5a00"), INCOMPLETE: rgb("#8a5a00"), NOT_APPLICABLE: black)

#let report(title, name, standard, program, contents, lang, cover, summary, body) = {
  set document(title: name + " – " + title, date: none)
  set text(font: serif, size: 9pt, lang: lang, cjk-latin-spacing: none, top-edge: 0.85em, bottom-edge: -0.15em)
  set sub(typographic: false, size: 0.75em, baseline: 0.2em)
  set par(leading: 0.35em, spacing: 0.7em)
  set page(paper: "a4", margin: (x: 18mm, top: 22mm, bottom: 19mm))
  show math.equation: set text(font: ("New Computer Modern Math", "Noto Serif JP"))
  show heading: set text(font: sans, weight: "regular", size: 9.5pt)
  show heading.where(level: 2): set text(size: 11pt)
  show heading.where(level: 1): set text(size: if summary { 11pt } else { 13pt })
  show heading.where(level: 1): it => block(width: 100%, above: 1.4em, stroke: (bottom: 0.8pt), inset: (bottom: 4pt), sticky: true, it.body)
  show outline.entry.where(level: 1): set text(font: sans)
  show outline.entry.where(level: 1): set block(above: 0.8em)
  if not summary {
    page(align(center, {
      v(1fr)
      text(font: sans, size: 22pt, name)
      v(8mm)
      text(font: sans, size: 16pt, title)
      v(14mm)
      text(size: 11pt, standard)
      v(1.2fr)
      set text(size: 11pt)
      grid(
        columns: (auto, 105mm), column-gutter: 6mm, inset: (top: 5mm, bottom: 1.5mm), align: left + bottom,
        stroke: (x, _) => if x == 1 { (bottom: 0.5pt) }, ..cover,
      )
      v(0.6fr)
      text(size: 9pt, program)
    }))
    page({
      text(font: sans, size: 13pt, contents)
      outline(title: none, depth: 2, indent: 1.5em)
    })
    counter(page).update(1)
  }
  set page(
    numbering: "1",
    header: block(width: 100%, stroke: (bottom: rule), inset: (bottom: 3pt), text(size: 7.5pt, fill: soft, {
      name.clusters().slice(0, calc.min(name.clusters().len(), 40)).join()
      h(1fr)
      title
    })),
  )
  if summary { align(center, text(font: sans, size: 15pt, name) + linebreak() + standard) }
  body
}

#let verdict(kind, words) = text(font: sans, fill: tones.at(kind), words)
#let banner(kind, words) = block(width: 100%, stroke: 1pt + tones.at(kind), inset: 6pt, text(size: 11pt, verdict(kind, words)))
#let caption(words) = align(center, text(font: sans, size: 8.5pt, words))
#let small(words) = text(size: 7.5pt, fill: soft, words)
#let picture(svg, words) = block(breakable: false, width: 100%, above: 1em, below: 1.2em, {
  align(center, image(bytes(svg), format: "svg", width: 92%, alt: words))
  caption(words)
})

#let tabular(words, widths, size, aligns, heads, whole, totals, note, ..cells) = block(width: 100%, above: 1.1em, below: 1.1em, breakable: not whole, {
  block(width: 100%, sticky: true, below: 0.5em, caption(words))
  set text(size: size)
  set par(leading: 0.2em)
  let first-total = calc.quo(cells.pos().len(), widths.len()) + 1 - totals
  align(center, table(
    columns: widths, stroke: (_, y) => if y == first-total { (top: 0.8pt + black, rest: rule) } else { rule }, inset: (x: 0.4em, y: 0.28em),
    align: (x, y) => horizon + if y == 0 { center } else { aligns.at(x) },
    fill: (_, y) => if y == 0 { rgb("#eceff2") } else if y >= first-total { rgb("#f5f6f8") },
    table.header(..heads.map(head => text(font: sans, head))),
    ..cells.pos().map(cell => table.cell(breakable: false, cell)),
  ))
  if note != "" { block(width: 100%, above: 0.5em, align(center, small(note))) }
})

#let ledger(..cells) = {
  set text(size: 7.5pt)
  set par(leading: 0.2em)
  grid(
    columns: (32pt, 120pt, 1fr, 140pt), inset: (right: 5pt, y: 2pt), stroke: (top: 0.3pt + rgb("#d0d5da")),
    ..cells.pos().map(cell => grid.cell(breakable: false, cell)),
  )
}

// A term that cannot be broken is scaled to the line.
#let fitted(line) = layout(room => {
  let share = calc.min(room.width / measure(line).width, 1)
  scale(share * 100%, reflow: true, origin: left, box(width: room.width / share + 1pt, line))
})

#let statement(title, source, lines, outcome, note, where, widths, ..terms) = block(
  breakable: false, width: 100%, above: 0.9em, below: 0.9em,
  {
    grid(columns: (1fr, auto), column-gutter: 1em, text(font: sans, size: 8.5pt, title), small(source))
    for (indent, line) in lines { block(above: 0.45em, below: 0pt, inset: (left: indent * 1em), line) }
    if outcome != none { block(above: 0.45em, below: 0pt, inset: (left: 2em), "→ " + outcome) }
    if note != "" { block(above: 0.45em, below: 0pt, inset: (left: 2em), small(note)) }
    if terms.pos() != () {
      set text(size: 7.5pt)
      set par(leading: 0.2em)
      block(above: 0.6em, grid(
        columns: (40pt, ..widths), column-gutter: 6pt, row-gutter: 1.8pt, align: (right, left, left, right, left, left),
        grid.cell(rowspan: calc.quo(terms.pos().len(), 5), where), ..terms,
      ))
    }
  },
)
