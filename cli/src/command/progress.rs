//! Showing that long work goes on. A bar appears once the work has proved long, and only on a terminal.

use std::io::IsTerminal;
use std::path::Path;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::text::remark;

pub const PATIENCE: Duration = Duration::from_millis(300);

fn styled(bar: ProgressBar, template: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(template).expect("the templates are valid");
    bar.with_style(style).with_finish(ProgressFinish::AndClear)
}

pub fn of_file(path: &Path) -> ProgressBar {
    match path.metadata().ok().filter(|file| file.is_file() && path != "-") {
        Some(file) => {
            styled(ProgressBar::new(file.len()), "{wide_bar} {bytes}/{total_bytes}, {eta} left")
        }
        None => styled(ProgressBar::no_length(), "{spinner} {bytes}, {bytes_per_sec}"),
    }
}

/// A watcher of the compiler's work. A log gets a line every few seconds in place of a bar.
pub fn of_work() -> impl FnMut(u64, u64) {
    let (start, mut bar, mut next_line) = (Instant::now(), None, Duration::from_secs(2));
    move |done, planned| {
        if std::io::stderr().is_terminal() && start.elapsed() > PATIENCE {
            let bar = bar.get_or_insert_with(|| {
                styled(ProgressBar::new(planned), "{wide_bar} {percent}%, {eta} left")
            });
            bar.set_length(planned);
            bar.set_position(done);
        } else if start.elapsed() > next_line {
            remark(&format!("working: {}%", 100 * done / planned));
            next_line += Duration::from_secs(5);
        }
    }
}
