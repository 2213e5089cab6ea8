//! Authenticated frames on a link, and an image that is checked as it streams in.

use polychain::mac::Authenticator;

/// Each use of the key has its own nonces.
#[derive(Clone, Copy)]
enum Channel {
    ToDevice = 1,
    Image = 2,
}

fn nonce(channel: Channel, counter: u64) -> [u8; 12] {
    let mut nonce = [channel as u8, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
    nonce[4..].copy_from_slice(&counter.to_le_bytes());
    nonce
}

#[derive(Clone, Copy)]
pub struct Frame<'a> {
    pub counter: u64,
    pub payload: &'a [u8],
    pub tag: [u8; 8],
}

#[derive(Debug, PartialEq)]
pub enum Refusal {
    Forged,
    Replayed,
}

/// One end of the link. A real one keeps its counter across resets, and stores it before it sends or acts.
pub struct End {
    mac: Authenticator<8>,
    last: u64,
}

impl End {
    pub fn new(key: &[u8; 32]) -> Self {
        Self { mac: Authenticator::new(key), last: 0 }
    }

    pub fn send<'a>(&mut self, payload: &'a [u8]) -> Frame<'a> {
        self.last += 1;
        Frame {
            counter: self.last,
            payload,
            tag: self.mac.tag(&nonce(Channel::ToDevice, self.last), payload),
        }
    }

    /// The counter moves only for a true frame, or anyone could make the link refuse all others.
    pub fn receive<'a>(&mut self, frame: Frame<'a>) -> Result<&'a [u8], Refusal> {
        if frame.counter <= self.last {
            return Err(Refusal::Replayed);
        }
        self.mac
            .verify(&nonce(Channel::ToDevice, frame.counter), frame.payload, &frame.tag)
            .map_err(|_| Refusal::Forged)?;
        self.last = frame.counter;
        Ok(frame.payload)
    }
}

/// Checks an image that need not fit in RAM. Its version is its nonce, so no two images may share one.
pub fn check_image(
    key: &[u8; 32],
    version: u64,
    pages: impl Iterator<Item = [u8; 256]>,
    tag: &[u8; 16],
) -> Result<(), Refusal> {
    let mut stream = <Authenticator>::new(key).stream(&nonce(Channel::Image, version));
    pages.for_each(|page| stream.update(&page));
    stream.verify(tag).map_err(|_| Refusal::Forged)
}
