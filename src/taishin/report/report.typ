// The look of the PDF. Every text arrives as a string, so none is read as markup.
#let serif = ("Noto Serif JP", "New Computer Modern Math")
#let sans = ("Noto Sans JP", "New Computer Modern Math")
#let soft = rgb("#505862")
#let rule = 0.4pt + rgb("#9aa1a9")
#let tones = (OK: rgb("#14663b"), NG: rgb("#b01818"), NOT_CHECKED: rgb("#8a5a00"), INCOMPLETE: rgb("#8a5a00"), NOT_APPLICABLE: black)

#let strong-rule = 0.8pt + rgb("#444a52")

// A link in the text costs typst about 100 kB. So the text only marks its place, and links are laid over the pages.
#let leads(target, width, words) = [#box[#metadata((target, width))<lead>]#words]
#let gather-links = context {
  let pages = (:)
  for mark in query(<lead>) {
    let (target, width) = mark.value
    let at = mark.location().position()
    let area = (at.x, at.y, width, locate(label(target)).position())
    pages.insert(str(at.page), (..pages.at(str(at.page), default: ()), area))
  }
  for (number, areas) in pages [#metadata(areas)#label("links-" + number)]
}
#let lay-links = context for found in query(label("links-" + str(here().page()))) {
  for (x, y, width, target) in found.value {
    place(top + left, dx: x, dy: y - 7pt, link(target, box(width: width, height: 9pt)))
  }
}

#let report(title, name, standard, program, contents, lang, cover, contents-columns, summary, body) = {
  set document(title: name + " – " + title, date: none)
  set text(font: serif, size: 9pt, lang: lang, cjk-latin-spacing: none, top-edge: 0.85em, bottom-edge: -0.15em)
  set sub(typographic: false, size: 0.75em, baseline: 0.2em)
  set super(typographic: false, size: 0.75em, baseline: -0.4em)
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
      columns(contents-columns, outline(title: none, depth: 2, indent: 1.5em))
    })
    counter(page).update(1)
  }
  set page(
    numbering: "1",
    foreground: lay-links,
    header: block(width: 100%, stroke: (bottom: rule), inset: (bottom: 3pt), text(size: 7.5pt, fill: soft, {
      name.clusters().slice(0, calc.min(name.clusters().len(), 40)).join()
      h(1fr)
      title
    })),
  )
  if summary { align(center, text(font: sans, size: 15pt, name) + linebreak() + standard) }
  body
  gather-links
}

#let verdict(kind, words) = text(font: sans, fill: tones.at(kind), words)
#let banner(kind, words) = block(width: 100%, stroke: 1pt + tones.at(kind), inset: 6pt, text(size: 11pt, verdict(kind, words)))
#let caption(words) = align(center, text(font: sans, size: 8.5pt, words))
#let small(words) = text(size: 7.5pt, fill: soft, words)
#let tints = (OK: rgb("#e7f5ec"), NG: rgb("#fbdcdc"), NOT_CHECKED: rgb("#fff3d6"), NOT_APPLICABLE: none)
#let filled(kind, words) = table.cell(fill: tints.at(kind), words)
#let picture(svg, width, words) = block(breakable: false, width: 100%, above: 0.9em, below: 1em, {
  align(center, block(below: 0.4em, image(bytes(svg), format: "svg", width: width)))
  caption(words)
})

// `part` columns make one of the parts that stand side by side.
// A row that is a `single` line is given its height, of 1em and the insets, since typst would set it twice to find that.
#let tabular(words: "", widths: (), single: (), size: 0pt, aligns: (), heads: (), whole: false, part: 0, totals: 0, note: none, ..cells) = block(
  width: 100%, above: 1em, below: 1em, breakable: not whole,
  {
    block(width: 100%, sticky: true, below: 0.4em, caption(words))
    set text(size: size)
    set par(leading: 0.2em)
    set table.cell(breakable: false)
    let first-total = calc.quo(cells.pos().len(), widths.len()) + 1 - totals
    align(center, table(
      rows: (auto, ..single.map(is-single => if is-single { 1.46em } else { auto })),
      columns: widths, stroke: rule, inset: (x: 0.4em, y: 0.23em), align: aligns.map(side => horizon + side),
      fill: if totals > 0 { (_, y) => if y >= first-total { rgb("#f5f6f8") } },
      table.header(..heads.map(head => table.cell(fill: rgb("#eceff2"), align: horizon + center, text(font: sans, head)))),
      ..range(part, widths.len(), step: part).map(x => table.vline(x: x, stroke: strong-rule)),
      ..if totals > 0 { (table.hline(y: first-total, stroke: strong-rule),) },
      ..cells,
    ))
    if note != none { align(center, block(above: 0.5em, align(left, small(note)))) }
  },
)

// The remark stands at the right of the line, or runs on under it.
#let remarked(line, remark) = line + h(1em) + h(1fr) + box(text(size: 6.8pt, fill: soft, remark))
#let ledger(..cells) = block(above: 0.7em, below: 0.7em, {
  set text(size: 7.5pt)
  set par(leading: 0.2em)
  set grid.cell(breakable: false)
  grid(columns: (31pt, 163pt, 1fr), inset: (right: 4pt, y: 1.7pt), stroke: (top: 0.3pt + rgb("#d0d5da")), ..cells)
})

#let formula(line) = text(top-edge: "bounds", bottom-edge: "bounds", box(line))
#let explained(words, source) = words + h(0.9em) + text(size: 6.8pt, fill: soft, source)
#let statement(title: "", source: "", lines: (), aside: none, note: none, where: "", across: 1, ..terms) = block(
  breakable: false, width: 100%, above: 0.8em, below: 0.8em,
  {
    set block(above: 0.4em, below: 0pt)
    block(width: 100%, text(font: sans, size: 8.5pt, title) + h(1em) + small(aside) + h(1fr) + box(small(source)))
    for (indent, line) in lines { block(inset: (left: (2 + indent) * 1em), line) }
    if note != none { block(inset: (left: 2em), small(note)) }
    if terms.pos() != () {
      set text(size: 7.5pt)
      set par(leading: 0.2em)
      block(above: 0.55em, grid(
        columns: (50pt, ..(auto, 1fr) * across), row-gutter: 1.8pt, inset: (right: 5pt),
        grid.cell(rowspan: calc.ceil(terms.pos().len() / 2 / across), align: right, where), ..terms,
      ))
    }
  },
)
