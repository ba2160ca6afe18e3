//! A scratch PostgreSQL server that listens only on a private Unix socket.

use std::fs;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

use super::{Program, run, skip};

pub struct Postgres {
    tools: PathBuf,
    folder: TempDir,
    as_root: bool,
}

impl Postgres {
    /// Starts a server, or skips the test if none is installed.
    pub fn start() -> Option<Self> {
        let versions = fs::read_dir("/usr/lib/postgresql").into_iter().flatten().flatten();
        let tools = versions
            .map(|version| version.path().join("bin"))
            .filter(|bin| bin.join("initdb").exists());
        let Some(tools) = tools.max() else {
            skip("postgresql is not installed");
            return None;
        };
        let folder = TempDir::new().unwrap();
        let as_root = folder.path().metadata().unwrap().uid() == 0;
        if as_root {
            run(Command::new("chown").arg("postgres").arg(folder.path()));
        }
        let server = Self { tools, folder, as_root };
        run(server.tool("initdb").args(["--no-sync", "--auth=trust", "--username=postgres"]));
        let options =
            format!("-k {} -c listen_addresses= -c fsync=off", server.folder.path().display());
        run(server.tool("pg_ctl").args(["--wait", "--log=log", "-o", &options, "start"]));
        Some(server)
    }

    /// The real psql, not Debian's wrapper, connected to this server. Its prompt is `postgres=#`.
    pub fn psql(&self) -> Program {
        self.connect(Program::new(self.tools.join("psql")))
    }

    /// Points a command line that ends in `psql` at this server.
    pub fn connect(&self, program: Program) -> Program {
        program
            .args(["--no-psqlrc", "--quiet", "--username=postgres"])
            .env("PGHOST", self.folder.path())
    }

    pub fn socket_folder(&self) -> &Path {
        self.folder.path()
    }

    fn tool(&self, name: &str) -> Command {
        // The server refuses to run as root.
        let mut command = Command::new(if self.as_root { "/usr/sbin/runuser" } else { "env" });
        if self.as_root {
            command.args(["-u", "postgres", "--"]);
        }
        command.arg(self.tools.join(name)).args(["-D", "data"]);
        command.current_dir(self.folder.path()).env_clear().env("LC_ALL", "C");
        command
    }
}

impl Drop for Postgres {
    fn drop(&mut self) {
        let _ = self.tool("pg_ctl").args(["--mode=immediate", "stop"]).output();
    }
}
