# -*- coding: gbk -*-
print(40 + len('求和'))
