//! Gives a new file the owner, mode, ACL and other extended attributes of the one that it replaces.

use crate::sys::history::attributes;
use std::ffi::CStr;
use std::fs::{File, Metadata};
use std::io;
use std::os::unix::fs::{MetadataExt, fchown};
use std::path::Path;

const ACL: &CStr = c"system.posix_acl_access";
/// These vouch for the old contents, so they must not pass to new ones.
const OF_THE_CONTENTS: [&CStr; 3] = [c"security.capability", c"security.evm", c"security.ima"];

/// `new` has mode 0600. At no step is it open to anyone to whom the old file was not.
pub fn copy(old_path: &Path, old: &Metadata, new: &File) -> io::Result<()> {
    let fresh = new.metadata()?;
    if (fresh.uid(), fresh.gid()) != (old.uid(), old.gid()) {
        fchown(new, Some(old.uid()), Some(old.gid()))?;
    }
    let mut names = attributes::names(old_path)?;
    names.retain(|name| !OF_THE_CONTENTS.contains(&name.as_c_str()));
    // The ACL goes last: it sets the mode, which may leave us no right to set the others.
    names.sort_by_key(|name| name.as_c_str() == ACL);
    if names.last().is_none_or(|last| last.as_c_str() != ACL) {
        // The folder's default ACL has given it one, which the old mode would bring to life.
        attributes::remove(new, ACL)?;
    }
    for name in names {
        attributes::ensure(new, &name, &attributes::value(old_path, &name)?)?;
    }
    if new.metadata()?.mode() != old.mode() {
        new.set_permissions(old.permissions())?;
    }
    Ok(())
}
