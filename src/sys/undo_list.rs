//! The undo records of a line, kept as the C list that `rl_undo_list` points to.

use super::malloc::{MallocText, allocate};
use std::ffi::{c_char, c_int, c_uint};
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

/// The layout of C's `UNDO_LIST`.
#[repr(C)]
pub struct UndoNode {
    next: *mut UndoNode,
    start: c_int,
    end: c_int,
    text: *mut c_char,
    what: c_uint,
}

/// What was done to the line.
pub enum Change {
    Deleted { start: usize, text: MallocText },
    Inserted { start: usize, end: usize },
    GroupBegin,
    GroupEnd,
}

const DELETED: c_uint = 0;
const INSERTED: c_uint = 1;
const GROUP_BEGIN: c_uint = 2;
const GROUP_END: c_uint = 3;

impl Change {
    /// The change that a C record with these fields stands for.
    pub fn from_c(what: c_uint, start: c_int, end: c_int, text: Option<MallocText>) -> Self {
        let (start, end) = (start.max(0) as usize, end.max(0) as usize);
        match what {
            DELETED => Self::Deleted { start, text: text.unwrap_or_else(|| MallocText::new(b"")) },
            INSERTED => Self::Inserted { start, end },
            GROUP_BEGIN => Self::GroupBegin,
            _ => Self::GroupEnd,
        }
    }
}

/// The list that the host last took out of `rl_undo_list`.
static SET_ASIDE: AtomicPtr<UndoNode> = AtomicPtr::new(std::ptr::null_mut());

/// A stack of changes, newest first.
#[derive(Default)]
pub struct UndoList(*mut UndoNode);

impl UndoList {
    pub fn is_empty(&self) -> bool {
        self.0.is_null()
    }

    pub fn as_ptr(&self) -> *mut UndoNode {
        self.0
    }

    /// Switches to the host's list. The one that it replaces is the host's to keep.
    ///
    /// # Safety
    /// `list` is NULL or a chain of `malloc` nodes that nobody else will free.
    pub unsafe fn take_in(&mut self, list: *mut UndoNode) {
        if list != self.0 {
            SET_ASIDE.store(std::mem::replace(&mut self.0, list), Relaxed);
        }
    }

    /// Switches to a list that a saved state points to, if that is known to be still allocated.
    ///
    /// # Safety
    /// If `list` is the one that the host last took out of `rl_undo_list`, the host has not freed it.
    pub unsafe fn go_back_to(&mut self, list: *mut UndoNode) {
        if list == SET_ASIDE.swap(std::ptr::null_mut(), Relaxed)
            && !list.is_null()
            && !self.nodes().any(|node| std::ptr::eq(node, list))
        {
            self.0 = list;
        }
        while self.0 != list && self.pop().is_some() {}
    }

    fn nodes(&self) -> impl Iterator<Item = &UndoNode> {
        // SAFETY: we own every node of the chain.
        let follow = |node: *mut UndoNode| unsafe { node.as_ref() };
        std::iter::successors(follow(self.0), move |node| follow(node.next))
    }

    pub fn push(&mut self, change: Change) {
        let none = std::ptr::null_mut();
        let (what, start, end, text) = match change {
            Change::Deleted { start, text } => {
                (DELETED, start, start + text.bytes().len(), text.into_raw())
            }
            Change::Inserted { start, end } => (INSERTED, start, end, none),
            Change::GroupBegin => (GROUP_BEGIN, 0, 0, none),
            Change::GroupEnd => (GROUP_END, 0, 0, none),
        };
        let node = allocate::<UndoNode>(size_of::<UndoNode>());
        let (start, end) = (start as c_int, end as c_int);
        // SAFETY: the block is fresh and has a node's size.
        unsafe { node.write(UndoNode { next: self.0, start, end, text, what }) };
        self.0 = node.as_ptr();
    }

    pub fn pop(&mut self) -> Option<Change> {
        if self.is_empty() {
            return None;
        }
        // SAFETY: we own the node and its text, and unlink it before it is freed.
        unsafe {
            let node = self.0.read();
            libc::free(std::mem::replace(&mut self.0, node.next).cast());
            Some(Change::from_c(node.what, node.start, node.end, MallocText::adopt(node.text)))
        }
    }

    /// Lengthens the newest change by one byte, if it is an insertion that ends at `end` and is
    /// shorter than `limit`.
    pub fn extend_insertion(&mut self, end: usize, limit: usize) -> bool {
        // SAFETY: we own the node.
        let Some(node) = (unsafe { self.0.as_mut() }) else { return false };
        let fits = node.what == INSERTED
            && node.end as usize == end
            && node.end.abs_diff(node.start) < limit as u32;
        node.end += c_int::from(fits);
        fits
    }

    /// How many bytes the newest change deleted.
    pub fn last_deleted_len(&self) -> usize {
        let newest = self.nodes().next().filter(|node| node.what == DELETED);
        newest.map_or(0, |node| node.end.abs_diff(node.start) as usize)
    }
}

impl Drop for UndoList {
    fn drop(&mut self) {
        while self.pop().is_some() {}
    }
}
