//! Replacing a file so that a reader sees all of the old content or all of the new.

#[cfg(unix)]
mod descriptor;
mod draft;

use std::borrow::Cow;
use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, Read, Seek, SeekFrom, Write};
#[cfg(unix)]
use std::os::unix::fs::{MetadataExt, fchown};
use std::path::{Path, PathBuf};

use crate::cause::Cause;
use crate::error::{Error, Result, error};
use crate::memory::check_headroom;
use draft::Draft;

/// More than any system follows, so that opening the path reports a loop.
const MOST_LINKS: usize = 256;

/// Writes a file beside `path` and renames it. After a failure, `path` is as it was.
///
/// A device, a pipe or a descriptor is written through. A file that has other names too keeps them,
/// and gets the content once that is complete. Writes are not buffered.
pub(crate) fn replace(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    try_replace(path, write).map_err(|cause| match cause.downcast::<Error>() {
        Ok(ours) => ours,
        Err(cause) if cause.kind() == io::ErrorKind::OutOfMemory => Error::out_of_memory(),
        Err(cause) => error!(Io, "cannot write {}: {}", path.display(), Cause(&cause)),
    })
}

fn try_replace(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut target = Cow::Borrowed(path);
    for _ in 0..MOST_LINKS {
        #[cfg(unix)]
        if let Some(mut open) = descriptor::open(&target)? {
            return write(&mut open);
        }
        if !target.is_symlink() {
            break;
        }
        check_headroom()?;
        target = Cow::Owned(sibling(&target, &fs::read_link(&target)?)?);
    }
    // Opening the old file also respects its write protection, which a rename would not.
    let old = match OpenOptions::new().write(true).open(path) {
        Ok(old) if old.metadata()?.is_file() => Some((old.metadata()?, old)),
        Ok(mut device) => return write(&mut device),
        Err(cause) if cause.kind() == io::ErrorKind::NotFound => None,
        Err(cause) => return Err(cause),
    };
    let mut draft = Draft::beside(&target)?;
    if let Some((facts, _)) = &old {
        inherit(&draft.file, facts);
    }
    write(&mut draft.file)?;
    // Windows may refuse to replace a file that is open.
    let old = old.filter(|_| cfg!(not(windows)));
    match old {
        Some((facts, old)) if has_other_names(&facts) => copy_over(&draft.file, &old),
        _ => match (draft.rename(&target), old) {
            // The file is mounted on its own, as in containers.
            (Err(cause), Some((_, old))) if cause.kind() == io::ErrorKind::ResourceBusy => {
                copy_over(&draft.file, &old)
            }
            (result, _) => result,
        },
    }
}

/// Not every file system has owners and permissions, and not every user may set them.
fn inherit(new: &File, old: &Metadata) {
    #[cfg(unix)]
    let _ = fchown(new, Some(old.uid()), Some(old.gid()));
    let _ = new.set_permissions(old.permissions());
}

#[cfg(unix)]
fn has_other_names(file: &Metadata) -> bool {
    file.nlink() > 1
}

#[cfg(not(unix))]
fn has_other_names(_: &Metadata) -> bool {
    false
}

/// The part that needs new room goes first, so that a full disk leaves the old content.
fn copy_over(mut new: &File, mut old: &File) -> io::Result<()> {
    let (new_len, old_len) = (new.metadata()?.len(), old.metadata()?.len());
    let mut copy = |from: u64, len: u64| {
        new.seek(SeekFrom::Start(from))?;
        old.seek(SeekFrom::Start(from))?;
        io::copy(&mut new.take(len), &mut old)
    };
    if let Err(cause) = copy(old_len, new_len.saturating_sub(old_len)) {
        return old.set_len(old_len).and(Err(cause));
    }
    copy(0, old_len)?;
    old.set_len(new_len)?;
    old.sync_all()
}

/// `name` as seen from the folder of `path`.
fn sibling(path: &Path, name: &Path) -> Result<PathBuf> {
    let mut sibling = PathBuf::new();
    sibling.try_reserve(path.as_os_str().len() + name.as_os_str().len() + 1)?;
    sibling.extend(path.parent().into_iter().chain([name]));
    Ok(sibling)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_write_leaves_the_old_file_and_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("out");
        replace(&path, |out| out.write_all(b"old")).unwrap();
        let failure = replace(&path, |out| {
            out.write_all(&[0; 1000])?;
            Err(io::ErrorKind::StorageFull.into())
        });
        assert!(failure.unwrap_err().message().starts_with("cannot write"));
        assert_eq!(fs::read(&path).unwrap(), b"old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn a_file_in_the_making_has_no_name_that_could_be_left_behind() {
        let folder = tempfile::tempdir().unwrap();
        let count = || fs::read_dir(folder.path()).unwrap().count();
        let write = |out: &mut dyn Write| write!(out, "{} files", count());
        replace(&folder.path().join("out"), write).unwrap();
        assert_eq!(fs::read(folder.path().join("out")).unwrap(), b"0 files");
        assert_eq!(count(), 1);
    }

    #[cfg(unix)]
    #[test]
    fn every_name_of_a_file_gets_the_new_content() {
        let folder = tempfile::tempdir().unwrap();
        let (one, other) = (folder.path().join("one"), folder.path().join("other"));
        fs::write(&one, "old").unwrap();
        fs::hard_link(&one, &other).unwrap();
        for content in ["much longer", "short"] {
            replace(&one, |out| out.write_all(content.as_bytes())).unwrap();
            assert_eq!(fs::read_to_string(&other).unwrap(), content);
        }
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
    }

    #[cfg(unix)]
    #[test]
    fn links_and_permissions_survive() {
        use std::os::unix::fs::{PermissionsExt, symlink};
        let folder = tempfile::tempdir().unwrap();
        let (link, file) = (folder.path().join("link"), folder.path().join("file"));
        symlink("file", &link).unwrap();
        replace(&link, |out| out.write_all(b"old")).unwrap();
        fs::set_permissions(&file, fs::Permissions::from_mode(0o600)).unwrap();
        replace(&link, |out| out.write_all(b"new")).unwrap();
        assert!(link.is_symlink());
        assert_eq!(fs::read(&file).unwrap(), b"new");
        let mode = file.metadata().unwrap().permissions().mode();
        assert_eq!(mode & 0o777, 0o600);
    }
}
