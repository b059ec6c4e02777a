//! Runs the materials' turns, side by side where there are threads.

use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use onecut_runtime::{OwnedPlan, Problem, Progress, SolveError};

use super::answer::Answer;
use super::options::{PlanOptions, Settings};
use super::outcome::JobPlan;
use super::progress::Board;
use super::spliced::replanned;
use super::turns::{Open, Round, was_unhurried};
use crate::job::Job;
use crate::note::{Error, Place, Result};

/// WebAssembly without an operating system has neither threads nor a clock.
const HAS_SYSTEM: bool = !cfg!(all(target_family = "wasm", target_os = "unknown"));
/// As much as a main thread has, so that a material solves alike on either.
const STACK_BYTES: usize = 8 << 20;
/// The longest that a caller goes without a report.
const BEAT: Duration = Duration::from_millis(50);
/// A solve reads the clock only if it has a time limit. This one is a century.
const FOREVER: Duration = Duration::from_secs(100 * 365 * 24 * 3600);

impl Job {
    /// Plans every material. That there is no plan is an outcome too: see [`JobPlan::status`].
    ///
    /// Each material first has a short turn, which settles the easy ones. The hard ones then share
    /// the time that is left. Unless the time limit is reached or the job is cancelled, each gets
    /// the plan that it would get alone.
    ///
    /// # Errors
    ///
    /// If the chosen method cannot take a material's problem.
    pub fn plan(&self, options: PlanOptions<'_>) -> Result<JobPlan<'_>> {
        let PlanOptions { settings, progress } = options;
        let settings = settings.or_those_of(self)?;
        let threads = match settings.threads.unwrap_or(0) {
            _ if !HAS_SYSTEM => 1,
            0 => thread::available_parallelism().map_or(1, usize::from),
            threads => threads,
        };
        let is_watched = progress.is_some();
        let board = Mutex::new(Board::new(self, settings.setup_cost, progress));
        let clock = Clock::start(settings.clock);
        let beats = AtomicU64::new(0);
        let planner = Planner { job: self, settings, threads, clock, is_watched, beats, board };
        planner.run().map_err(|error| Error::at(Place::Job, error))?;
        planner.board.into_inner().unwrap_or_else(PoisonError::into_inner).into_plan()
    }
}

/// The time since planning began.
enum Clock<'a> {
    /// The caller's clock, and what it said at the start.
    Caller(&'a (dyn Fn() -> Duration + Sync), Duration),
    System(Instant),
    Missing,
}

impl<'a> Clock<'a> {
    fn start(caller: Option<&'a (dyn Fn() -> Duration + Sync)>) -> Self {
        match caller {
            Some(now) => Self::Caller(now, now()),
            None if HAS_SYSTEM => Self::System(Instant::now()),
            None => Self::Missing,
        }
    }

    fn elapsed(&self) -> Duration {
        match self {
            Self::Caller(now, start) => now().saturating_sub(*start),
            Self::System(start) => start.elapsed(),
            Self::Missing => Duration::ZERO,
        }
    }
}

/// How a turn leaves its material.
enum Ending {
    Settled,
    Open(Open),
    /// Nothing that the other materials find can give the job a plan.
    Infeasible,
}

struct Planner<'j, 'a> {
    job: &'j Job,
    settings: Settings<'a>,
    threads: usize,
    clock: Clock<'a>,
    is_watched: bool,
    /// How many times [`BEAT`] had passed at the last report.
    beats: AtomicU64,
    board: Mutex<Board<'j, 'a>>,
}

impl<'j, 'a> Planner<'j, 'a> {
    fn run(&self) -> std::result::Result<(), SolveError> {
        let materials = 0..self.job.materials().len();
        let mut open: Vec<Open> = materials.map(|material| Open { material, had: None }).collect();
        if matches!(self.clock, Clock::Missing) {
            return self.play(&Round::untimed(open)).into_iter().try_for_each(|end| end.map(drop));
        }
        while let Some(round) = Round::next(open, self.left(), self.threads) {
            let mut is_hopeless = false;
            open = Vec::new();
            for ending in self.play(&round) {
                match ending? {
                    Ending::Settled => {}
                    Ending::Open(material) => open.push(material),
                    Ending::Infeasible => is_hopeless = true,
                }
            }
            if is_hopeless {
                break;
            }
        }
        Ok(())
    }

    /// The time that is left, or `None` if there is no limit.
    fn left(&self) -> Option<Duration> {
        if self.settings.is_cancelled() && !matches!(self.clock, Clock::Missing) {
            return Some(Duration::ZERO);
        }
        self.settings.time_limit.map(|limit| limit.saturating_sub(self.clock.elapsed()))
    }

    /// Gives each material of the round its turn. The endings are in the round's order.
    fn play(&self, round: &Round) -> Vec<std::result::Result<Ending, SolveError>> {
        let next = AtomicUsize::new(0);
        let work = || {
            let positions = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
            let positions = positions.take_while(|&position| position < round.queue.len());
            positions.map(|position| (position, self.turn(round, position))).collect::<Vec<_>>()
        };
        let mut endings =
            if round.workers == 1 { work() } else { side_by_side(round.workers, work) };
        endings.sort_by_key(|&(position, _)| position);
        endings.into_iter().map(|(_, ending)| ending).collect()
    }

    fn turn(&self, round: &Round, position: usize) -> std::result::Result<Ending, SolveError> {
        let (open, time) = (round.queue[position], round.time(position, self.left()));
        if !open.gains_from(time) {
            return Ok(Ending::Settled);
        }
        let (material, start) = (open.material, self.clock.elapsed());
        let answer = self.answer(material, time, self.threads / round.workers)?;
        let end = self.clock.elapsed();
        let is_final =
            was_unhurried(end.saturating_sub(start), time) && !self.settings.is_cancelled();
        let ending = match answer {
            Answer::Infeasible(_) | Answer::OtherJoints(_) => Ending::Infeasible,
            _ if is_final => Ending::Settled,
            _ => Ending::Open(Open { material, had: time.or(Some(Duration::MAX)) }),
        };
        let mut board = self.board();
        board.record(material, answer, is_final);
        board.announce(end);
        Ok(ending)
    }

    fn answer(
        &self,
        at: usize,
        time: Option<Duration>,
        threads: usize,
    ) -> std::result::Result<Answer, SolveError> {
        let material = &self.job.materials()[at];
        let start = self.clock.elapsed();
        let outcome = self.solve(at, time, threads);
        // Each further solve may have half of what is left of the turn.
        let again = |problem: Problem<'_>| {
            let spent = self.clock.elapsed().saturating_sub(start);
            let share = time.map(|time| time.saturating_sub(spent) / 2);
            problem.solve_with(self.settings.for_turn(share, threads)).ok()
        };
        let others = outcome.as_ref().map(|first| replanned(material, first.view(), again));
        let others = others.unwrap_or_default().into_iter().map(|it| Answer::planned(material, it));
        let setup_cost = self.settings.setup_cost.unwrap_or_default();
        Ok(others.fold(Answer::new(material, outcome)?, |best, it| best.or_better(it, setup_cost)))
    }

    fn solve(
        &self,
        material: usize,
        time: Option<Duration>,
        threads: usize,
    ) -> std::result::Result<OwnedPlan, SolveError> {
        let beat = || self.beat();
        let mut options = self.settings.for_turn(time, threads);
        if self.is_watched {
            options = options.on_progress(move |news| self.hear(material, news));
            if !matches!(self.clock, Clock::Missing) {
                options = options.clock(&beat).time_limit(time.unwrap_or(FOREVER));
            }
        }
        self.job.materials()[material].problem().solve_with(options)
    }

    fn hear(&self, material: usize, news: &Progress<'_>) {
        let plan = if self.settings.skips_plans { None } else { news.plan() };
        let mut board = self.board();
        match plan {
            Some(plan) => board.record(
                material,
                Answer::planned(&self.job.materials()[material], plan),
                false,
            ),
            None => board.hear(material, news),
        }
        board.announce(self.clock.elapsed());
    }

    /// The clock as a solve reads it, which is the one chance to report while nothing improves.
    fn beat(&self) -> Duration {
        let elapsed = self.clock.elapsed();
        let beats = (elapsed.as_millis() / BEAT.as_millis()) as u64;
        if self.beats.fetch_max(beats, Ordering::Relaxed) < beats {
            self.board().announce(elapsed);
        }
        elapsed
    }

    fn board(&self) -> MutexGuard<'_, Board<'j, 'a>> {
        self.board.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Runs `work` on this thread and on as many more as can be had, up to `workers` in all.
fn side_by_side<T: Send>(workers: usize, work: impl Fn() -> Vec<T> + Sync) -> Vec<T> {
    thread::scope(|scope| {
        let spawn = |_| thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, &work);
        let others: Vec<_> = (1..workers).map(spawn).map_while(std::io::Result::ok).collect();
        let mut all = work();
        for other in others {
            all.extend(other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        all
    })
}
