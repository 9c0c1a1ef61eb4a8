// The language server. Loading this file starts it on standard input and output.
import { connect } from './connection';
import { serve } from './server';

serve(connect(process.stdin, process.stdout));
