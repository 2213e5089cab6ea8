//! Authenticated frames on a link, and an image that is checked as it streams in.

use polychain::mac::Authenticator;

/// Each use of the key has its own nonces. Both ends count from 1, so without the direction they would
/// share nonces, and two tags under one nonce give away its one-time key.
#[derive(Clone, Copy)]
enum Channel {
    ToDevice = 1,
    Image = 2,
    ToGateway = 3,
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

/// What an end keeps through a reset. **If this is lost or rolled back, the key must change.**
///
/// Here it is a struct. In a real device each assignment is a write to flash that a power cut cannot
/// tear, and that has ended before the next statement runs.
#[derive(Default)]
pub struct Flash {
    /// No frame has been sent with a higher counter.
    reserved: u64,
    /// The counter of the last frame that was accepted.
    accepted: u64,
}

/// The sender reserves this many counters with one write, which spares the flash.
const RESERVATION: u64 = 1024;

#[derive(Clone, Copy)]
pub enum Role {
    Gateway,
    Device,
}

/// One end of the link.
pub struct End<'f> {
    mac: Authenticator<8>,
    outgoing: Channel,
    incoming: Channel,
    sent: u64,
    flash: &'f mut Flash,
}

impl<'f> End<'f> {
    /// Any reserved counter may have been used before the reset, so sending resumes past them all.
    pub fn boot(key: &[u8; 32], role: Role, flash: &'f mut Flash) -> Self {
        let (outgoing, incoming) = match role {
            Role::Gateway => (Channel::ToDevice, Channel::ToGateway),
            Role::Device => (Channel::ToGateway, Channel::ToDevice),
        };
        Self { mac: Authenticator::new(key), outgoing, incoming, sent: flash.reserved, flash }
    }

    /// The counter is reserved in flash before its tag exists.
    pub fn send<'a>(&mut self, payload: &'a [u8]) -> Frame<'a> {
        if self.sent == self.flash.reserved {
            self.flash.reserved += RESERVATION;
        }
        self.sent += 1;
        let tag = self.mac.tag(&nonce(self.outgoing, self.sent), payload);
        Frame { counter: self.sent, payload, tag }
    }

    /// The counter moves only for a true frame, or anyone could make the link refuse all others. It is
    /// in flash before the caller can act, or a reset would let the frame be replayed.
    pub fn receive<'a>(&mut self, frame: Frame<'a>) -> Result<&'a [u8], Refusal> {
        if frame.counter <= self.flash.accepted {
            return Err(Refusal::Replayed);
        }
        self.mac
            .verify(&nonce(self.incoming, frame.counter), frame.payload, &frame.tag)
            .map_err(|_| Refusal::Forged)?;
        self.flash.accepted = frame.counter;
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
