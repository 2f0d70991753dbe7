-- Carrel makes a second account for SQL reports, which may read its views and nothing else.
GRANT ALL ON `carrel`.* TO 'carrel'@'%' WITH GRANT OPTION;
GRANT CREATE USER ON *.* TO 'carrel'@'%';
