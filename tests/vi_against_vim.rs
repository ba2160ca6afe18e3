//! vi mode in a block, against vim: the same keys must leave the same text and cursor.

mod support;

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use readline::tools::Headless;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use support::require;

const VIM: &str = "vim.tiny";
const VIM_SETTINGS: &str =
    "set nocompatible noesckeys shiftwidth=4 expandtab nojoinspaces startofline encoding=utf-8";

const TEXT: &str = "first line\n    second é line\n  third \n\n) fifth\n        sixth one\nx\n\
                    eighth and longest line\n    ninth\ntenth\n    eleventh\nlast";

/// Each is typed as one, and `⎋` is Escape. Some have a further key to step round what we do not
/// copy from vim: where the cursor goes after `u` or a failed `J`, and what `.` makes of a failed
/// `J`, of `p` on a selection, and of characters selected across lines.
const STEPS: &str = "j j k k 2j 3j 3k 20j G gg 4G 7gg 99G ^ 0 Gol⎋ Gof_long⎋ \
    dj dk d2j 2dk d20j d9k d+ d- dG dgg d3G 8dgg dd yy yj yk y2k yG ygg y5G \
    cjnew⎋ ckone_that_is_longer_than_twenty_bytes⎋ c4G⎋ ccé⎋ Sz⎋ \
    onew⎋ Onew⎋ 2oa⎋ 3Ob⎋ o⎋ O⎋ J J k3J k9J >> << >j <k >G <gg >2j \
    Vd Vjd Vkx V2jy Vky VGy Vggd 2Gv3jD kVjJ kVJ kvjJ V> Vj2> V2k< vj> VjU Vj~ Vjrx Vjcnew⎋ \
    Vjojd Vj0vd>> 2GvjVd V⎋ Vp>> Vjp>> p p P 2p 3P .^ .^ .^ 0x \
    \"ayy \"adj \"Ayy \"ap \"aP \"0p \"_dd \"bdk \"bp Vj\"ay 2\"ap \"a2P \
    ggd2jugg 2ocd⎋ugg gg>jugg gg3Jugg Vjcx⎋ugg 2pugg ggdju\x12gg";

fn vim(folder: &Path, keys: &str) -> String {
    let file = folder.join("text");
    std::fs::write(&file, format!("{TEXT}\n")).unwrap();
    let mut vim = Command::new(VIM)
        .args([
            "-u",
            "NONE",
            "-i",
            "NONE",
            "-n",
            "-T",
            "dumb",
            "--not-a-term",
            "--cmd",
            VIM_SETTINGS,
        ])
        .arg(&file)
        .stdin(Stdio::piped())
        .stdout(Stdio::null())
        .spawn()
        .unwrap();
    write!(vim.stdin.take().unwrap(), "{keys}i|\x1b:wq\r").unwrap();
    assert!(vim.wait().unwrap().success());
    std::fs::read_to_string(file).unwrap().strip_suffix('\n').unwrap().into()
}

#[test]
fn commands_on_lines_do_what_vims_do() {
    require!(VIM);
    let folder = tempfile::tempdir().unwrap();
    let cases = std::env::var("VI_CASES").map_or(200, |cases| cases.parse().unwrap());
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    };
    let steps = prop::collection::vec(select(Vec::from_iter(STEPS.split(' '))), 1..7);
    let outcome = TestRunner::new(config).run(&steps, |steps| {
        let ours = Headless::new("set modern on\nset editing-mode vi").in_program(c"other", "> ");
        ours.press(format!("\x1b[200~{TEXT}\x1b[201~\x1b"));
        // Each register has a text, since an empty one is an error that the two report differently.
        let mut keys = String::new();
        let mut text = String::new();
        for step in ["gg", "\"ayy", "\"byy", "yy", "5G", ">>"].iter().chain(&steps) {
            let step = step.replace('⎋', "\x1b");
            text = ours.press(&step);
            keys += &step;
            // A single line follows GNU readline.
            if !text.contains('\n') {
                break;
            }
        }
        prop_assert_eq!(text, vim(folder.path(), &keys));
        Ok(())
    });
    outcome.unwrap();
}
