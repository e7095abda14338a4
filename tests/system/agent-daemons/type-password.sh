#!/bin/sh
# Answers each prompt of ssh with the next line of the file $PASSWORDS.
head -n 1 "$PASSWORDS"
sed -i 1d "$PASSWORDS"
