// Every string comes from the data and is set as text; nothing is evaluated.
#let data = json(bytes(sys.inputs.data))
#let words = data.words
#let (ink, pale, good, bad) = (luma(90), luma(238), rgb("#2e7d4f"), rgb("#d00000"))
#let hair = 0.3pt + luma(190)

#set document(title: words.title + " " + data.name, date: none)
#set text(font: "Liberation Sans", size: 8.5pt, lang: data.language, hyphenate: false)
#set par(leading: 0.68em)
#set sub(typographic: false, size: 0.75em)
#set super(typographic: false, size: 0.75em)
#set page(
  paper: "a4",
  margin: (left: 22mm, right: 13mm, top: 20mm, bottom: 17mm),
  header: text(7.5pt, ink)[#data.name #h(1fr) #text(11pt, bad, strong(words.stamp))],
  footer: text(7.5pt, ink)[rcdraw #h(1fr) #if data.number > 0 [#words.chapter #data.number, ]#context counter(page).display("1 / 1", both: true)],
)
#set heading(numbering: "1.1")
#show heading.where(level: 1): set text(13pt)
#show heading.where(level: 2): set text(10.5pt)
#show heading.where(level: 3): set text(9pt)
#set table(stroke: (_, _) => (bottom: hair), inset: (x: 3pt, y: 3.2pt))
#set table.cell(breakable: false)
#set figure(supplement: words.figure)

#let formula(runs) = runs.map(((own, level)) => if level == "sub" { sub(own) } else if level == "super" { super(own) } else { own }).join()
#let colour(passed) = if passed { good } else { bad }
#let cited(row) = text(7pt, ink, row.clause)
#let verdict(row) = text(colour(row.passed), weight: "bold", row.ratio + "  " + row.verdict)
#let head(..cells) = table.header(..cells.pos().map(own => table.cell(fill: pale, strong(own))))
#let meter(row) = box(width: 100%, height: 5.5pt, fill: pale, place(rect(width: row.share * 100%, height: 5.5pt, fill: colour(row.passed))))

#let step(row) = if "passed" in row {
  let sign = if row.passed { " ≤ " } else { " > " }
  let remedy = if row.remedy != "" [\ #text(bad, row.remedy)]
  (strong(row.label), [#(row.demand + sign + row.capacity)#remedy], verdict(row), cited(row)).map(table.cell.with(fill: luma(245)))
} else {
  (row.label, if row.numbers == () { formula(row.symbols) } else [#formula(row.symbols) \ #formula(row.numbers)], strong(row.result), cited(row))
}

#let shown(own) = if own.kind == "heading" {
  heading(level: own.level, own.text)
} else if own.kind == "steps" {
  table(columns: (39mm, 1fr, 25mm, 31mm), align: (left, left, right, left), ..own.rows.map(step).flatten())
} else if own.kind == "steel" {
  table(
    columns: (1fr, auto, auto, auto, auto, auto),
    align: (left, right, right, left, right, left),
    head(words.where, words.required, words.placed, words.bars, words.utilisation, words.clause),
    ..own.rows.map(row => ([#row.label#if row.remedy != "" [\ #text(bad, row.remedy)]], row.demand, row.capacity, row.placed, verdict(row), cited(row))).flatten(),
  )
} else if own.kind == "grid" {
  if own.title != "" { block(sticky: true, below: 6pt, strong(own.title)) }
  let count = own.cells.first().len()
  block(breakable: own.cells.len() > 14, table(
    columns: range(count).map(n => if n < calc.min(own.worded, count - 1) { auto } else { 1fr }),
    align: (x, _) => if x < own.worded { left } else { right },
    inset: (x: 4pt, y: 2.6pt),
    head(..own.cells.first()),
    ..own.cells.slice(1).flatten(),
  ))
} else if own.kind == "figure" {
  figure(image(bytes(own.svg), format: "svg", width: own.width * 1mm, alt: own.title), caption: [#strong(own.title)#if own.caption != "" [. #own.caption]])
} else if own.kind == "list" {
  list(..own.items)
} else {
  par(own.text)
}

// A figure may part from its unit, but a unit is not broken.
#let whole(figure) = figure.split(" ").map(box).join(" ")

#let summary(own) = {
  block(above: 14pt, sticky: true)[
    #if data.number == 0 [#text(11pt, strong(own.title)) #h(1fr)]#text(11pt, colour(own.passed), strong(own.verdict)) \
    #text(ink, own.facts) \
    #strong(own.governing)
  ]
  table(
    columns: (1fr, 23mm, 23mm, 26mm, auto),
    align: (left, right, right, left + horizon, right),
    head(words.check, words.demand, words.capacity, words.utilisation, ""),
    ..own.checks.map(row => (row.label, whole(row.demand), whole(row.capacity), meter(row), verdict(row))).flatten(),
  )
  block(above: 5pt, text(7.5pt, ink, own.rest))
  for line in own.advice { par(text(bad, line)) }
}

#let overview(rows) = table(
  columns: (auto, 1fr, 1fr, 26mm, auto),
  align: (right, left, left, left + horizon, right),
  head(words.chapter, "", words.governing, words.utilisation, ""),
  ..rows.enumerate(start: 1).map(((number, row)) => (str(number), strong(row.title), row.label, meter(row), verdict(row))).flatten(),
)

// A chapter of a project's report has no front page of its own.
#if data.number > 0 {
  counter(heading).update(data.number - 1)
  heading(data.chapter.title)
  summary(data.summary)
} else {
  text(16pt, strong(words.title))
  grid(columns: 2, gutter: 5pt, ..data.facts.map(((label, value)) => (text(ink, label), value)).flatten())
  if "overview" in data {
    overview(data.overview)
    par(words.reading)
  } else {
    summary(data.summary)
  }
  v(1fr)
  table(
    columns: (1fr,) * data.signatures.len(),
    rows: 19mm,
    stroke: 0.5pt,
    ..data.signatures.map(((label, name)) => [#text(ink, label) #v(1fr) #name]),
  )
  if "chapter" in data {
    pagebreak()
    outline(title: words.contents, depth: 2)
    par(words.reading)
    heading(data.chapter.title)
  }
}
#if "chapter" in data {
  for own in data.chapter.blocks { shown(own) }
}
