//! New files for secrets. Each gets its name only when all are whole and on the disk.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use tempfile::{Builder, TempPath};

use crate::text::{self, Secret};

/// A file that is written, and is not yet under its name.
enum Draft {
    /// It has no name at all, so an interruption leaves nothing.
    #[cfg(target_os = "linux")]
    Unnamed(File),
    /// Its name ends in `.partial`.
    Named(TempPath),
}

fn fill(mut file: &File, bytes: &[u8]) -> io::Result<()> {
    file.write_all(bytes).and_then(|()| file.sync_all())
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| *parent != Path::new("")).unwrap_or(Path::new("."))
}

impl Draft {
    fn write(folder: &Path, bytes: &[u8]) -> io::Result<Self> {
        #[cfg(target_os = "linux")]
        if Path::new("/proc/self/fd").is_dir() {
            use rustix::fs::{Mode, OFlags, open};

            // Some file systems, such as FAT, have no unnamed files.
            if let Ok(file) =
                open(folder, OFlags::TMPFILE | OFlags::WRONLY, Mode::RUSR | Mode::WUSR)
            {
                let file = File::from(file);
                return fill(&file, bytes).map(|()| Self::Unnamed(file));
            }
        }
        let file = Builder::new().prefix("polychain-").suffix(".partial").tempfile_in(folder)?;
        fill(file.as_file(), bytes).map(|()| Self::Named(file.into_temp_path()))
    }

    /// Gives it a name that no file has.
    fn publish(self, path: &Path) -> io::Result<()> {
        match self {
            #[cfg(target_os = "linux")]
            Self::Unnamed(file) => {
                use rustix::fs::{AtFlags, CWD, linkat};

                let link = format!("/proc/self/fd/{}", std::os::fd::AsRawFd::as_raw_fd(&file));
                Ok(linkat(CWD, link, CWD, path, AtFlags::SYMLINK_FOLLOW)?)
            }
            Self::Named(draft) => Ok(draft.persist_noclobber(path)?),
        }
    }
}

/// Writes all the files or none, and never over one that exists. On Unix only their owner can read them.
pub fn write_all(files: &[(PathBuf, Secret)]) -> Result<(), String> {
    let explain = |path: &Path, error: io::Error| match error.kind() {
        ErrorKind::AlreadyExists => {
            format!("{} already exists, and is left as it is", text::name(path))
        }
        _ => format!("cannot create {}: {error}", text::name(path)),
    };
    let draft = |(path, bytes): &(PathBuf, Secret)| {
        let draft = match path.symlink_metadata() {
            Ok(_) => Err(ErrorKind::AlreadyExists.into()),
            Err(_) => Draft::write(folder_of(path), bytes),
        };
        draft.map_err(|error| explain(path, error))
    };
    let drafts: Vec<_> = files.iter().map(draft).collect::<Result<_, _>>()?;
    for (i, (draft, (path, _))) in drafts.into_iter().zip(files).enumerate() {
        if let Err(error) = draft.publish(path) {
            files[..i].iter().for_each(|(path, _)| _ = fs::remove_file(path));
            return Err(explain(path, error));
        }
    }
    // The names last through a loss of power once their folder is synced, which not every system allows.
    if let Some((path, _)) = files.first() {
        _ = File::open(folder_of(path)).and_then(|folder| folder.sync_all());
    }
    Ok(())
}
