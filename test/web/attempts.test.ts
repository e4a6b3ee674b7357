import test from 'ava';
import { Attempts } from '../../src/web/engine/attempts.js';

/** An engine that asks for each file in turn, and replies with what it was told. */
function engine(files) {
  const inbox = [];
  const heard = [];
  const attempts = new Attempts((text) => inbox.push(text));
  const say = (...pieces) =>
    pieces.forEach((piece) => attempts.passes(new TextEncoder().encode(piece)) && heard.push(piece.trim()));
  function send(text) {
    attempts.receive(text);
    const request = inbox.shift();
    say('\n@progress 1\n');
    const told = files.map((file) => (say('\n@source ', `${file}\n`), inbox.shift().trim()));
    say('\n@reply ', `${request} ${told}\n`);
    return heard.splice(0).join(' ');
  }
  return send;
}

test('the host hears each message once, and only the reply that rests on all its answers', (t) => {
  const send = engine(['a', 'b']);
  t.is(send('load'), '@progress 1 @source a');
  t.is(send('A'), '@source b');
  t.is(send('B'), '@reply load A,B');
  t.is(send('again'), '@progress 1 @source a');
});

test('a request that asks nothing is made once', (t) => {
  t.is(engine([])('run'), '@progress 1 @reply run');
});
