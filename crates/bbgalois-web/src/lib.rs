//! The runner of `bbgalois-jobs`, for JavaScript. Jobs and results cross as JSON.

mod view;

use std::io::Cursor;
use std::sync::Arc;

use bbgalois_jobs::bbgalois::Form;
use bbgalois_jobs::{Control, JobFile, Request, Runner, Status};
use wasm_bindgen::prelude::*;

use view::View;

#[wasm_bindgen(typescript_custom_section)]
const LISTENER: &str = "
export interface Listener {
    progress(stage: string, done: number, total: number): void;
    notice(text: string): void;
    panic(message: string): void;
}";

#[wasm_bindgen]
extern "C" {
    /// Whoever hears of the work while it runs.
    #[wasm_bindgen(typescript_type = "Listener")]
    pub type Listener;

    /// So many steps of a stage are done.
    #[wasm_bindgen(method)]
    fn progress(this: &Listener, stage: &str, done: f64, total: f64);

    /// Long work is starting.
    #[wasm_bindgen(method)]
    fn notice(this: &Listener, text: &str);

    /// The engine is about to trap because of a bug. When memory runs out, it traps without this.
    #[wasm_bindgen(method)]
    fn panic(this: &Listener, message: &str);
}

/// Runs jobs, and keeps the caches between them. After a trap, its whole module must be dropped.
#[wasm_bindgen]
pub struct Engine {
    runner: Runner,
    control: Control,
}

#[wasm_bindgen]
impl Engine {
    /// An engine that reports to this listener.
    #[wasm_bindgen(constructor)]
    pub fn new(listener: Listener) -> Self {
        let listener: Arc<Listener> = Arc::new(listener);
        let (of_panics, of_notices) = (listener.clone(), listener.clone());
        std::panic::set_hook(Box::new(move |panic| of_panics.panic(&panic.to_string())));
        Engine {
            runner: Runner::default().with_notices(move |text| of_notices.notice(text)),
            control: Control::default().with_progress(move |stage, done, total| {
                listener.progress(stage, done as f64, total as f64);
            }),
        }
    }

    /// Answers a job with the JSON of all that the page shows.
    pub fn view(&self, job: String) -> String {
        let outcome = self.runner.answer(Request::new(job), &self.control);
        serde_json::to_string(&View::of(&outcome)).expect("all keys are strings")
    }

    /// Answers the next job of a file, as `bbgalois batch` does: with a line of JSON.
    ///
    /// # Errors
    /// If the file cannot be decoded.
    pub fn next(&self, batch: &mut Batch) -> Result<Option<String>, JsError> {
        let Some(request) = batch.jobs.next().transpose()? else { return Ok(None) };
        let outcome = self.runner.answer(request, &self.control);
        batch.worst = batch.worst.max(outcome.status());
        Ok(Some(outcome.json()))
    }
}

/// A file of jobs.
#[wasm_bindgen]
pub struct Batch {
    jobs: JobFile,
    worst: Status,
}

#[wasm_bindgen]
impl Batch {
    /// The jobs of a file with these contents.
    ///
    /// # Errors
    /// If it cannot be decoded.
    #[wasm_bindgen(constructor)]
    pub fn new(bytes: Vec<u8>) -> Result<Self, JsError> {
        Ok(Batch { jobs: JobFile::new(Cursor::new(bytes))?, worst: Status::Answered })
    }

    /// The exit status of `bbgalois batch`, for the jobs answered so far.
    #[wasm_bindgen(js_name = exitStatus)]
    pub fn exit_status(&self) -> u8 {
        match self.worst {
            Status::Answered => 0,
            Status::Failed => 1,
            Status::Undetermined => 3,
        }
    }
}

/// The text of a file, in any encoding that the command line reads.
///
/// # Errors
/// If it is no text, or too long.
#[wasm_bindgen]
pub fn decode(bytes: &[u8]) -> Result<String, JsError> {
    Ok(bbgalois_sources::text::decode(bytes)?)
}

/// The labels of the forms in the text of a file. One that cannot be read has none.
#[wasm_bindgen]
pub fn labels(table: &str) -> Vec<String> {
    let forms: Vec<Form> =
        Form::read_all(table.as_bytes(), &Control::default()).unwrap_or_default();
    forms.iter().filter_map(Form::label).collect()
}
