//! A line plot as SVG.

const LEFT: f64 = 64.0;
const RIGHT: f64 = 570.0;
const TOP: f64 = 48.0;
const BOTTOM: f64 = 310.0;
/// Told apart under the common kinds of colour blindness.
const COLOURS: [&str; 6] = ["#0072b2", "#009e73", "#d55e00", "#cc79a7", "#b58900", "#666666"];

pub struct Plot {
    pub title: String,
    pub axes: [&'static str; 2],
    /// Marks on the horizontal axis, which runs from the first to the last.
    pub ticks: Vec<(f64, String)>,
    /// The first two are ours, and solid.
    pub lines: Vec<(&'static str, Vec<(f64, f64)>)>,
}

fn text(x: f64, y: f64, anchor: &str, style: &str, content: &str) -> String {
    format!("<text x='{x:.0}' y='{y:.0}' text-anchor='{anchor}' {style}>{content}</text>\n")
}

impl Plot {
    pub fn svg(&self) -> String {
        let highest = self.lines.iter().flat_map(|line| &line.1).fold(0.0, |max, p| p.1.max(max));
        let mut steps = (0..).flat_map(|power| [1.0, 2.0, 5.0].map(|s| s * 10f64.powi(power)));
        let step = steps.find(|step| highest / step < 7.0).unwrap_or(highest);
        let rows = (highest / step).ceil();
        let (first, last) = (self.ticks[0].0, self.ticks[self.ticks.len() - 1].0);
        let x = |value: f64| LEFT + (RIGHT - LEFT) * (value - first) / (last - first);
        let y = |value: f64| BOTTOM - (BOTTOM - TOP) * value / (rows * step);

        let mut svg = "<svg xmlns='http://www.w3.org/2000/svg' width='720' height='360' \
             viewBox='0 0 720 360' font-family='sans-serif' font-size='13' fill='#222'>\n\
             <rect width='720' height='360' fill='white'/>\n"
            .to_owned();
        svg += &text(LEFT, 26.0, "start", "font-size='16' font-weight='bold'", &self.title);
        svg += &text((LEFT + RIGHT) / 2.0, 350.0, "middle", "", self.axes[0]);
        svg +=
            &text(-(TOP + BOTTOM) / 2.0, 22.0, "middle", "transform='rotate(-90)'", self.axes[1]);
        for value in (0..=rows as u32).map(|row| f64::from(row) * step) {
            svg += &format!("<path d='M{LEFT} {:.0}H{RIGHT}' stroke='#ddd'/>\n", y(value));
            svg += &text(LEFT - 8.0, y(value) + 4.0, "end", "", &value.to_string());
        }
        for (value, label) in &self.ticks {
            svg += &text(x(*value), BOTTOM + 20.0, "middle", "", label);
        }

        let mut lines: Vec<_> = self.lines.iter().enumerate().collect();
        let end = |points: &[(f64, f64)]| y(points[points.len() - 1].1);
        lines.sort_by(|a, b| end(&b.1.1).total_cmp(&end(&a.1.1)));
        let mut label_at = f64::INFINITY;
        for (i, (label, points)) in lines {
            let path: Vec<_> =
                points.iter().map(|p| format!("{:.1},{:.1}", x(p.0), y(p.1))).collect();
            let (colour, dashes) = (COLOURS[i], if i < 2 { "none" } else { "6 4" });
            svg += &format!(
                "<polyline points='{}' fill='none' stroke='{colour}' stroke-width='2.5' \
                 stroke-dasharray='{dashes}'/>\n",
                path.join(" ")
            );
            // From the bottom up, each label clear of the one below.
            label_at = (end(points) + 4.0).min(label_at - 15.0);
            svg += &text(RIGHT + 8.0, label_at, "start", &format!("fill='{colour}'"), label);
        }
        svg + "</svg>\n"
    }
}
