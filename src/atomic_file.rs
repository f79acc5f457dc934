//! Replacing a file so that a reader sees all of the old content or all of the new.

use std::borrow::Cow;
use std::fs::{self, File, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::cause::Cause;
use crate::error::{Error, Result, error, format};
use crate::memory::check_headroom;

/// Writes a file beside `path` and renames it. After a failure, `path` is as it was.
///
/// A device or a pipe cannot be replaced, and is written in place. Writes are not buffered.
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
    // Opening the old file also respects its write protection, which a rename would not.
    let permissions = match OpenOptions::new().write(true).open(path) {
        Ok(old) if old.metadata()?.is_file() => Some(old.metadata()?.permissions()),
        Ok(mut device) => return write(&mut device),
        Err(cause) if cause.kind() == io::ErrorKind::NotFound => None,
        Err(cause) => return Err(cause),
    };
    let target = follow_links(path)?;
    let (mut draft, mut file) = Draft::beside(&target)?;
    if let Some(permissions) = permissions {
        // Some file systems have no permissions to set.
        let _ = file.set_permissions(permissions);
    }
    write(&mut file)?;
    file.sync_all()?;
    drop(file);
    fs::rename(&draft.path, &target)?;
    draft.renamed = true;
    Ok(())
}

/// The file that `path` leads to, which need not exist. Opening `path` has ruled out a loop.
fn follow_links(path: &Path) -> io::Result<Cow<'_, Path>> {
    let mut path = Cow::Borrowed(path);
    while path.is_symlink() {
        check_headroom()?;
        path = Cow::Owned(sibling(&path, &fs::read_link(&path)?)?);
    }
    Ok(path)
}

/// `name` as seen from the folder of `path`.
fn sibling(path: &Path, name: &Path) -> Result<PathBuf> {
    let mut sibling = PathBuf::new();
    sibling.try_reserve(path.as_os_str().len() + name.as_os_str().len() + 1)?;
    sibling.extend(path.parent().into_iter().chain([name]));
    Ok(sibling)
}

/// A file that is deleted unless it has been renamed.
struct Draft {
    path: PathBuf,
    renamed: bool,
}

impl Draft {
    fn beside(target: &Path) -> io::Result<(Self, File)> {
        let process = std::process::id();
        let mut attempt = 0_u64;
        loop {
            let name = format(format_args!(".netsimplex-{process}-{attempt}.tmp"))?;
            let path = sibling(target, Path::new(&name))?;
            match File::create_new(&path) {
                Ok(file) => {
                    let renamed = false;
                    return Ok((Self { path, renamed }, file));
                }
                Err(cause) if cause.kind() == io::ErrorKind::AlreadyExists => attempt += 1,
                Err(cause) => return Err(cause),
            }
        }
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        if !self.renamed {
            let _ = fs::remove_file(&self.path);
        }
    }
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
