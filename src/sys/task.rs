//! How a task asks for something to be run outside the borrow, and gets the result.

use std::cell::Cell;
use std::mem::MaybeUninit;
use std::task::Poll;

/// Proof that no borrow or lock is held. Only code that has one may call the host or block.
#[derive(Clone, Copy)]
pub struct Outside(());

/// The command in progress is abandoned, as by `C-g`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Abort;

type InlineBytes = [MaybeUninit<usize>; 8];

/// A value with its type erased. It has no destructor, so a host can jump over it.
#[derive(Clone, Copy)]
pub struct Erased(InlineBytes);

impl Erased {
    fn new<T>(value: T) -> Self {
        const {
            assert!(
                size_of::<T>() <= size_of::<InlineBytes>()
                    && align_of::<T>() <= align_of::<InlineBytes>()
            )
        };
        let mut words: InlineBytes = [MaybeUninit::uninit(); 8];
        // SAFETY: size and alignment are checked above.
        unsafe { words.as_mut_ptr().cast::<T>().write(value) };
        Self(words)
    }

    /// # Safety
    /// Made from a `T`, which is taken only once unless it is `Copy`.
    unsafe fn take<T>(self) -> T {
        // SAFETY: the caller's promise.
        unsafe { self.0.as_ptr().cast::<T>().read() }
    }
}

/// A closure that a task wants run outside the lock.
#[derive(Clone, Copy)]
pub struct OutsideCall {
    closure: Erased,
    run: unsafe fn(Erased) -> Erased,
}

impl OutsideCall {
    /// # Safety
    /// No borrow of the editor is live, and the task that asked is still waiting.
    pub(super) unsafe fn run(self) -> Erased {
        // SAFETY: `run` was made for this closure, and what it borrows lives in the waiting task.
        unsafe { (self.run)(self.closure) }
    }
}

/// Why a task is not finished.
#[derive(Clone, Copy)]
pub enum TaskRequest {
    Run(OutsideCall),
    /// In the callback interface: resume it when the next key has come.
    NextKey,
}

/// Passes requests from the task being polled to its executor, and replies back.
#[derive(Default)]
pub struct Mailbox {
    request: Cell<Option<TaskRequest>>,
    reply: Cell<Option<Erased>>,
}

impl Mailbox {
    /// Runs `work` outside the borrow. Fails if the host called `rl_abort` meanwhile.
    pub async fn outside<F: FnOnce(Outside) -> R + Copy, R>(&self, work: F) -> Result<R, Abort> {
        /// # Safety
        /// `closure` holds an `F`.
        unsafe fn run<F: FnOnce(Outside) -> R + Copy, R>(closure: Erased) -> Erased {
            // SAFETY: paired below with a closure of type `F`.
            Erased::new(unsafe { closure.take::<F>() }(Outside(())))
        }
        self.ask(TaskRequest::Run(OutsideCall { closure: Erased::new(work), run: run::<F, R> }))
            .await;
        // SAFETY: the reply is what `run` returned.
        self.reply.take().map(|reply| unsafe { reply.take() }).ok_or(Abort)
    }

    pub async fn next_key(&self) {
        self.ask(TaskRequest::NextKey).await;
    }

    fn ask(&self, request: TaskRequest) -> impl Future<Output = ()> {
        self.request.set(Some(request));
        let mut asked = false;
        std::future::poll_fn(move |_| match std::mem::replace(&mut asked, true) {
            true => Poll::Ready(()),
            false => Poll::Pending,
        })
    }

    /// Withdraws the request if it is for a key, and says whether it was.
    pub fn take_key_request(&self) -> bool {
        let wants_key = matches!(self.request.get(), Some(TaskRequest::NextKey));
        if wants_key {
            self.request.set(None);
        }
        wants_key
    }

    pub fn take_request(&self) -> Option<TaskRequest> {
        self.request.take()
    }

    /// # Safety
    /// `reply` came from the call of the task that is polled next.
    pub unsafe fn deliver(&self, reply: Option<Erased>) {
        self.reply.set(reply);
    }

    /// Runs a task to its end in place, for an editor that no host can call back into.
    pub fn block_on<T>(&self, task: impl Future<Output = T>) -> T {
        let mut task = std::pin::pin!(task);
        let mut context = std::task::Context::from_waker(std::task::Waker::noop());
        loop {
            if let Poll::Ready(result) = task.as_mut().poll(&mut context) {
                return result;
            }
            if let Some(TaskRequest::Run(call)) = self.take_request() {
                // SAFETY: the task is pinned above, and is not being polled.
                self.reply.set(Some(unsafe { call.run() }));
            }
        }
    }
}
