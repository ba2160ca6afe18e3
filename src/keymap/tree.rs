//! A keymap with the keymaps of its prefixes, read as one tree.

use super::syntax::{self, Meta};
use super::{Binding, ESCAPE, FALLBACK, Keymap, META_BIT};
use crate::sys::keymap::SLOTS;

/// The most keys in one bound sequence.
pub const LONGEST_SEQUENCE: usize = 256;

/// One slot of one keymap.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct KeySlot {
    pub keymap: Keymap,
    pub index: usize,
}

/// The slot that exactly these keys lead to.
pub fn find(mut keymap: Keymap, keys: &[u8], meta: Meta) -> Option<KeySlot> {
    for (position, &key) in keys.iter().enumerate() {
        let mut index = usize::from(key);
        if meta == Meta::Prefix && !key.is_ascii() {
            match keymap.prefix(ESCAPE.into()) {
                Some(after_escape) => {
                    (keymap, index) = (after_escape, usize::from(key & !META_BIT))
                }
                None => return Some(KeySlot { keymap, index: ESCAPE.into() }),
            }
        }
        if position + 1 == keys.len() {
            return Some(KeySlot { keymap, index });
        }
        keymap = keymap.prefix(index)?;
    }
    None
}

/// Visits, in the order of their keys, the slots that are not prefixes, each with the keys that
/// lead to its keymap.
pub fn walk(root: Keymap, visit: &mut dyn FnMut(&[u8], KeySlot, Binding)) {
    walk_below(&mut vec![root], &mut Vec::new(), visit);
}

fn walk_below(
    trail: &mut Vec<Keymap>,
    keys: &mut Vec<u8>,
    visit: &mut dyn FnMut(&[u8], KeySlot, Binding),
) {
    let keymap = trail[trail.len() - 1];
    for index in 0..SLOTS {
        match keymap.get(index) {
            // `prefix-meta` can make a keymap lead back to itself.
            Binding::Prefix(next) if trail.contains(&next) || trail.len() > LONGEST_SEQUENCE => {}
            Binding::Prefix(next) => {
                trail.push(next);
                keys.push(index as u8);
                walk_below(trail, keys, visit);
                keys.pop();
                trail.pop();
            }
            binding => visit(keys, KeySlot { keymap, index }, binding),
        }
    }
}

/// Every keymap that can be reached from `roots`, once, without entering those in `except`.
pub fn keymaps(roots: &[Keymap], except: &[Keymap]) -> Vec<Keymap> {
    let mut seen: std::collections::BTreeSet<_> = except.iter().copied().collect();
    let mut found: Vec<_> = roots.iter().copied().filter(|&root| seen.insert(root)).collect();
    let mut next = 0;
    while let Some(&keymap) = found.get(next) {
        found.extend(
            (0..SLOTS).filter_map(|index| keymap.prefix(index)).filter(|&below| seen.insert(below)),
        );
        next += 1;
    }
    found
}

/// The last key of a sequence in a listing. GNU readline shows a prefix's own binding as `\000`.
pub fn spell_slot(index: usize, text: &mut Vec<u8>) {
    match index {
        FALLBACK => text.extend(b"\\000"),
        key => syntax::spell_in_ascii(key as u8, text),
    }
}

/// A command's key sequence in a listing.
pub fn spell_sequence(prefixes: &[u8], last: usize, meta: Meta) -> Vec<u8> {
    let mut text = Vec::new();
    for &key in prefixes {
        match key {
            ESCAPE if meta != Meta::EighthBit => text.extend(b"\\M-"),
            _ => syntax::spell(key, &mut text),
        }
    }
    spell_slot(last, &mut text);
    text
}
