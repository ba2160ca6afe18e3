//! A scratch MariaDB server that listens only on a private Unix socket.

use std::fs;
use std::os::unix::net::UnixStream;
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use tempfile::TempDir;

use super::{available, patience, run};

const SERVER: &str = "/usr/sbin/mariadbd";

/// It has one empty database, `scratch`, and no accounts.
pub struct MariaDb {
    folder: TempDir,
    server: Child,
}

impl MariaDb {
    /// Starts a server, or skips the test if none is installed.
    pub fn start() -> Option<Self> {
        if !available(SERVER) || !available("mariadb") {
            return None;
        }
        let folder = TempDir::new().unwrap();
        fs::create_dir_all(folder.path().join("data/scratch")).unwrap();
        let option =
            |name: &str, file: &str| format!("--{name}={}/{file}", folder.path().display());
        let mut command = Command::new(SERVER);
        // The name of the user counts only if the server is started by root.
        command.args(["--no-defaults", "--skip-networking", "--skip-grant-tables", "--user=root"]);
        command.args(["--skip-innodb", "--default-storage-engine=MyISAM"]);
        command.args([option("datadir", "data"), option("socket", "socket"), option("tmpdir", "")]);
        let log = fs::File::create(folder.path().join("log")).unwrap();
        let server = command.stdin(Stdio::null()).stderr(log).spawn().unwrap();
        let mut started = Self { folder, server };
        let deadline = Instant::now() + patience();
        while UnixStream::connect(started.socket()).is_err() {
            let is_hopeless =
                started.server.try_wait().unwrap().is_some() || Instant::now() > deadline;
            assert!(!is_hopeless, "{:?}", fs::read_to_string(started.folder.path().join("log")));
            std::thread::sleep(Duration::from_millis(5));
        }
        Some(started)
    }

    pub fn socket(&self) -> PathBuf {
        self.folder.path().join("socket")
    }

    pub fn is_running(&self, statement: &str) -> bool {
        let mut client = Command::new("mariadb");
        client.args(["--no-defaults", "--socket"]).arg(self.socket());
        run(client.args(["--execute", "show processlist"])).contains(statement)
    }
}

impl Drop for MariaDb {
    fn drop(&mut self) {
        let _ = self.server.kill();
        let _ = self.server.wait();
    }
}
